import { AuthProtocols, Encryption, PrivProtocols, SecurityLevel, type User } from 'net-snmp';
import type { UserSecurity } from '../snmp-settings.js';
import { desCipher } from './des-cipher.js';

const AUTH_PROTOCOLS = { ...AuthProtocols, sha1: AuthProtocols.sha };

const PRIVACY_PROTOCOLS = {
  des: PrivProtocols.des,
  aes128: PrivProtocols.aes,
  aes256: PrivProtocols.aes256b,
  'aes256-cisco': PrivProtocols.aes256r,
};

/** A user as net-snmp takes one. */
export function usmUser({ user, auth, privacy }: UserSecurity): User {
  if (auth === undefined) return { name: user, level: SecurityLevel.noAuthNoPriv };
  const signing = { name: user, authProtocol: AUTH_PROTOCOLS[auth.protocol], authKey: auth.password };
  if (privacy === undefined) return { ...signing, level: SecurityLevel.authNoPriv };
  if (privacy.protocol === 'des') Encryption.algorithms[PrivProtocols.des] = desCipher;
  const privProtocol = PRIVACY_PROTOCOLS[privacy.protocol];
  return { ...signing, level: SecurityLevel.authPriv, privProtocol, privKey: privacy.password };
}
