import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { Authentication, Encryption } from 'net-snmp';
import type { UserSecurity } from '../../adapters/snmp/snmp-settings.js';
import { BerReader } from '../../adapters/snmp/wire/ber-reader.js';
import { TAG } from '../../adapters/snmp/wire/tags.js';
import { usmUser } from '../../adapters/snmp/wire/usm-user.js';
import type { EngineState, UserMessage } from './read-message.js';

type Auth = NonNullable<UserSecurity['auth']>;

/** RFC 3414 §6 and §7, and RFC 7860 §4.1 */
export const DIGEST_BYTES = { md5: 12, sha1: 12, sha224: 16, sha256: 24, sha384: 32, sha512: 48 } as const;
const STRETCHED_BYTES = 1024 * 1024;
const MOST_CACHED_KEYS = 16_384;

const masterKeys = new WeakMap<Auth, Buffer>();

/**
 * RFC 3414 §2.6 and §A.2. net-snmp hashes a megabyte for each engine ID and keeps the result for good, which a message
 * must not be able to cause before it is known to be authentic.
 */
export function digestOf(message: Buffer, auth: Auth, engineId: Buffer): Buffer {
  const { protocol, password } = auth;
  const master = masterKeys.get(auth) ?? createHash(protocol).update(Buffer.alloc(STRETCHED_BYTES, password)).digest();
  masterKeys.set(auth, master);
  const key = createHash(protocol).update(master).update(engineId).update(master).digest();
  return createHmac(protocol, key).update(message).digest().subarray(0, DIGEST_BYTES[protocol]);
}

export function isSignedWith({ whole, digest, engine }: UserMessage, auth: Auth): boolean {
  if (digest.length !== DIGEST_BYTES[auth.protocol]) return false;
  const start = digest.byteOffset - whole.byteOffset;
  const blanked = Buffer.from(whole).fill(0, start, start + digest.length);
  return timingSafeEqual(digestOf(blanked, auth, engine.id), digest);
}

/** The contents of the ScopedPDU. With a wrong key it throws, or gives nonsense. */
export function decrypt({ data, salt, engine }: UserMessage, security: UserSecurity): Buffer {
  const { cipher, protocol, password, authProtocol } = privacyOf(security);
  const plain = cipher.decryptPdu(data, protocol, salt, password, authProtocol, netSnmpEngine(engine));
  return new BerReader(plain).read(TAG.sequence);
}

export function encrypt(pdu: Buffer, security: UserSecurity, engine: EngineState): { data: Buffer; salt: Buffer } {
  const { cipher, protocol, password, authProtocol } = privacyOf(security);
  const result = cipher.encryptPdu(pdu, protocol, password, authProtocol, netSnmpEngine(engine));
  return { data: result.encryptedPdu, salt: result.msgPrivacyParameters };
}

/** To be called for each new engine ID, since net-snmp never forgets a key. */
export function boundKeyCache(): void {
  if (Object.keys(Authentication.authToKeyCache).length > MOST_CACHED_KEYS) Authentication.authToKeyCache = {};
}

interface Privacy {
  readonly cipher: (typeof Encryption.algorithms)[number];
  readonly protocol: number;
  readonly password: string;
  readonly authProtocol: number;
}

function privacyOf(security: UserSecurity): Privacy {
  const { privProtocol: protocol = 0, privKey: password = '', authProtocol = 0 } = usmUser(security);
  const cipher = Encryption.algorithms[protocol];
  if (cipher === undefined) throw new TypeError('The user has no privacy protocol');
  return { cipher, protocol, password, authProtocol };
}

function netSnmpEngine({ id, boots, time }: EngineState): {
  engineID: Buffer;
  engineBoots: number;
  engineTime: number;
} {
  return { engineID: id, engineBoots: boots, engineTime: time };
}
