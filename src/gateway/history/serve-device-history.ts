import type { DeviceAdapter } from '../../adapters/device/device-adapter.js';
import { formatTime } from '../../clock.js';
import { RestconfError } from '../../errors.js';
import type { Mount } from '../../mount/mount.js';
import { describeCommit } from './describe-commit.js';
import type { DeviceHistory } from './device-history.js';
import { serveConfirmation } from './serve-confirmation.js';

/** What a device has of the yangway module. A program's device has no `adapter` that could confirm. */
export function serveDeviceHistory(mount: Mount, history: DeviceHistory, adapter?: DeviceAdapter): void {
  mount.provide('yangway:history', async (caller) => {
    const commits = await history.list(mount.schema);
    const [rights, pending] = [mount.policy.rightsOf(caller), adapter?.pending];
    return {
      'last-commit': commits.at(-1)?.id ?? 0,
      unconfirmed: pending && { user: pending.user, deadline: formatTime(pending.deadline) },
      commit: commits.map((commit) => describeCommit(commit, rights)),
    };
  });
  mount.handle('yangway:rollback', () => {
    const message =
      'A device cannot be rolled back, as the gateway keeps no copy of its configuration. Edit it instead.';
    throw new RestconfError('operation-not-supported', message);
  });
  serveConfirmation(mount, adapter);
}
