import { areRivals } from '../../data/choices.js';
import type { BranchNode } from '../../data/node.js';
import { branchField } from '../../data/read-fields.js';
import type { Secret } from '../secrets/take-secrets.js';
import type { DeviceSecrets } from './device-settings.js';

const OF_USM = ['auth-password', 'priv-password'];

/** A secret pushes out those in the other cases of its choice. */
export function withSecret(secrets: DeviceSecrets, { path, text }: Secret): DeviceSecrets {
  const leaf = path.at(-1)?.schema;
  if (leaf === undefined) return secrets;
  if (text === '') return without(secrets, [leaf.name]);
  const rivals = leaf.dataParent.dataChildren.filter((other) => areRivals(other, leaf)).map(({ name }) => name);
  return { ...without(secrets, rivals), [leaf.name]: text };
}

/** To delete a container is to delete the secrets in it. */
export function withoutOrphans(
  secrets: DeviceSecrets,
  before: BranchNode | undefined,
  after: BranchNode,
): DeviceSecrets {
  const hasUsm = (entry: BranchNode | undefined): boolean =>
    branchField(branchField(entry, 'snmp'), 'usm') !== undefined;
  return hasUsm(before) && !hasUsm(after) ? without(secrets, OF_USM) : secrets;
}

function without(secrets: DeviceSecrets, names: readonly string[]): DeviceSecrets {
  return Object.fromEntries(Object.entries(secrets).filter(([name]) => !names.includes(name)));
}
