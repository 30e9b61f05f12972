import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { RestconfError } from '../../errors.js';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
export const KEY_BYTES = 32;

/** Encrypted text. */
export interface Sealed {
  /** The id of its key. */
  readonly key: string;
  /** The nonce, the ciphertext and the tag, in base64. */
  readonly data: string;
}

export interface KeySource {
  /** The first seals, and the others are on their way out. */
  readonly keys: readonly Buffer[];
  /** Gives the first key, where there is none. It is durable when this returns. */
  create(): Buffer;
  /** Why no key fits, as a sentence. */
  readonly misfit: string;
  /** What can be done without the key, as a clause. */
  readonly remedy?: string;
}

/** The keys under which secrets rest. */
export class SecretKeys {
  readonly #source: KeySource;
  #keys: readonly Buffer[];

  constructor(source: KeySource) {
    this.#source = source;
    this.#keys = source.keys;
  }

  /** Makes sure that `seal` cannot fail. */
  prepare(): Buffer {
    const [key = this.#source.create(), ...older] = this.#keys;
    this.#keys = [key, ...older];
    return key;
  }

  /** The text opens only with the same `purpose`. */
  seal(text: string, purpose: string): Sealed {
    const key = this.prepare();
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, key, nonce).setAAD(Buffer.from(purpose));
    const parts = [nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()];
    return { key: idOf(key), data: Buffer.concat(parts).toString('base64') };
  }

  /** Undefined if it has been altered, or was sealed for another purpose. It throws if its key is not here. */
  open(sealed: Sealed, purpose: string): string | undefined {
    const key = this.#keys.find((each) => idOf(each) === sealed.key);
    if (key === undefined) {
      const { misfit, remedy = '"yangway key forget-secrets" drops them' } = this.#source;
      const message = `The devices' secrets cannot be decrypted. ${misfit} If the key is lost, ${remedy}.`;
      throw new RestconfError('operation-failed', message);
    }
    try {
      const bytes = Buffer.from(sealed.data, 'base64');
      const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
      decipher.setAAD(Buffer.from(purpose)).setAuthTag(bytes.subarray(-TAG_BYTES));
      return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
    } catch {
      return undefined;
    }
  }

  isCurrent(sealed: Sealed): boolean {
    const [key] = this.#keys;
    return key !== undefined && idOf(key) === sealed.key;
  }
}

function idOf(key: Buffer): string {
  return createHmac('sha256', key).update('yangway key id').digest('hex').slice(0, 16);
}
