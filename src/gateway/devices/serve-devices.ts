import type { StateUpdate } from '../../adapters/local/operational-tree.js';
import { branchNode } from '../../data/node.js';
import { branchAt, parseResourcePath } from '../../data/resource-path.js';
import { RestconfError } from '../../errors.js';
import type { Mount } from '../../mount/mount.js';
import { qualifiedName } from '../../yang/find-child.js';
import { requireOperation } from '../../yang/require-operation.js';
import { DEVICES } from './device-entries.js';
import type { Fleet } from './fleet.js';

export function serveDevices(mount: Mount, fleet: Fleet): void {
  const { schema } = mount;
  const netconf = branchAt(parseResourcePath(`/${DEVICES}/device=any/netconf`, schema), schema);
  const action = requireOperation(schema, 'forget-host-key', netconf);
  mount.handleOperation(action, async ({ path: [, entry], caller }) => {
    await fleet.forgetHostKey(entry?.key ?? '', caller);
    return branchNode(action.output, []);
  });
}

export function refuseDeviceState(update: StateUpdate): void {
  const [top] = update.path;
  if (top === undefined || qualifiedName(top.schema) !== DEVICES) return;
  const message = `The state of "${DEVICES}" is kept by the gateway, and cannot be written.`;
  throw new RestconfError('invalid-value', message, { path: `/${DEVICES}` });
}
