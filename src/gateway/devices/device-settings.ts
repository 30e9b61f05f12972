import type { NetconfSettings } from '../../adapters/netconf/netconf-settings.js';
import type { Protection, SnmpSettings, UserSecurity } from '../../adapters/snmp/snmp-settings.js';
import type { BranchNode } from '../../data/node.js';
import { branchField, leafListField, textField } from '../../data/read-fields.js';
import { addressOf } from './device-entries.js';

/** By the names of their leaves. */
export type DeviceSecrets = Readonly<Record<string, string>>;

/** Plain data, with the secrets. */
export type DeviceSettings =
  | (Omit<NetconfSettings, 'hostKey'> & { readonly protocol: 'netconf'; readonly hostKey: string | undefined })
  | (Omit<SnmpSettings, 'mibFolders'> & { readonly protocol: 'snmp' });

/** A secret is in no tree, so no constraint can demand it, and a rollback or a restore leaves a device without. */
export interface MissingSecret {
  readonly missing: string;
}

export function readDeviceSettings(entry: BranchNode, secrets: DeviceSecrets): DeviceSettings | MissingSecret {
  const { protocol, host, port, callsHome } = addressOf(entry);
  const container = branchField(entry, protocol);
  if (protocol === 'snmp') {
    const security = readSecurity(container, secrets);
    return 'missing' in security ? security : { protocol, host, port, security, mibs: leafListField(container, 'mib') };
  }
  const { password, 'private-key': privateKey } = secrets;
  if (password === undefined && privateKey === undefined) return { missing: 'password or private-key' };
  return {
    protocol,
    host,
    port,
    callsHome,
    username: textField(container, 'username') ?? '',
    password,
    privateKey,
    allowsLegacyAlgorithms: textField(container, 'legacy-algorithms') === 'true',
    yangFolder: textField(container, 'yang-folder'),
    hostKey: textField(container, 'host-key')?.trim(),
  };
}

function readSecurity(snmp: BranchNode | undefined, secrets: DeviceSecrets): SnmpSettings['security'] | MissingSecret {
  const version = textField(snmp, 'version');
  if (version === 'v3') return readUsm(branchField(snmp, 'usm'), secrets);
  const { community, 'write-community': writeCommunity } = secrets;
  const hasUsm = branchField(snmp, 'usm') !== undefined;
  if (community === undefined) return { missing: `community${hasUsm ? ' (usm is for version v3)' : ''}` };
  return { version: version === 'v1' ? 'v1' : 'v2c', community, writeCommunity };
}

function readUsm(usm: BranchNode | undefined, secrets: DeviceSecrets): UserSecurity | MissingSecret {
  function read<Name>(kind: 'auth' | 'priv'): Protection<Name> | undefined {
    // The leaf's enumeration has the same names as the type.
    const protocol = textField(usm, `${kind}-protocol`) as Name | undefined;
    return protocol === undefined ? undefined : { protocol, password: secrets[`${kind}-password`] ?? '' };
  }
  const security: UserSecurity = {
    version: 'v3',
    user: textField(usm, 'user') ?? '',
    context: textField(usm, 'context') ?? '',
    auth: read('auth'),
    privacy: read('priv'),
  };
  if (security.auth?.password === '') return { missing: 'usm/auth-password' };
  return security.privacy?.password === '' ? { missing: 'usm/priv-password' } : security;
}
