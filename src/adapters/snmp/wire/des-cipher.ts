import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { Authentication, type Cipher } from 'net-snmp';

const BLOCK = 8;
const ALGORITHM = 'des-ede3-cbc';

/**
 * CBC-DES (RFC 3414 §8.1.1). net-snmp's own asks for a cipher that OpenSSL 3 has switched off. Triple DES is still there,
 * and with one key three times it is DES.
 */
export const desCipher: Cipher = {
  encryptPdu(pdu, _protocol, password, authProtocol, { engineID }): ReturnType<Cipher['encryptPdu']> {
    const salt = randomBytes(BLOCK);
    const { key, iv } = keyAndIv(Authentication.passwordToKey(authProtocol, password, engineID), salt);
    const cipher = createCipheriv(ALGORITHM, key, iv).setAutoPadding(false);
    const padded = Buffer.concat([pdu], Math.ceil(pdu.length / BLOCK) * BLOCK);
    return { encryptedPdu: Buffer.concat([cipher.update(padded), cipher.final()]), msgPrivacyParameters: salt };
  },

  decryptPdu(pdu, _protocol, salt, password, authProtocol, { engineID }): Buffer {
    const { key, iv } = keyAndIv(Authentication.passwordToKey(authProtocol, password, engineID), salt);
    const cipher = createDecipheriv(ALGORITHM, key, iv).setAutoPadding(false);
    return Buffer.concat([cipher.update(pdu), cipher.final()]);
  },
};

function keyAndIv(secret: Buffer, salt: Buffer): { key: Buffer; iv: Uint8Array } {
  return {
    key: Buffer.alloc(3 * BLOCK, secret.subarray(0, BLOCK)),
    iv: Uint8Array.from(secret.subarray(BLOCK, 2 * BLOCK), (byte, index) => byte ^ salt.readUInt8(index)),
  };
}
