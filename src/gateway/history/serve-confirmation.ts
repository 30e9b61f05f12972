import { quote, RestconfError } from '../../errors.js';
import type { Caller } from '../../mount/datastore-adapter.js';
import type { Mount } from '../../mount/mount.js';

export interface Confirming {
  endPending(how: 'complete' | 'cancel', caller: Caller, check: (author: string) => void): Promise<void>;
}

/** The RPCs that keep or undo what waits to be confirmed. */
export function serveConfirmation(mount: Mount, source: Confirming | undefined): void {
  for (const [name, how] of [
    ['confirm-commit', 'complete'],
    ['cancel-commit', 'cancel'],
  ] as const) {
    mount.handle(`yangway:${name}`, async ({ caller }) => {
      if (source === undefined || !mount.adapter.abilities.confirm) {
        throw new RestconfError('operation-not-supported', 'This device has no confirmed commit.');
      }
      await source.endPending(how, caller, (author) => {
        if (author === caller.user || mount.policy.rightsOf(caller).isUnrestricted) return;
        throw new RestconfError('access-denied', `The commit that waits to be confirmed is ${quote(author)}'s.`);
      });
      return {};
    });
  }
}
