import { createHash } from 'node:crypto';

// A key is in SSH's wire format (RFC 4253 §6.6), which starts with the name of its type.

export interface Pin {
  readonly fingerprint: string;
  /** A fingerprint alone does not tell it. */
  readonly type: string | undefined;
}

const LONGEST_TYPE = 64;

/** Takes a fingerprint, or a line of a `.pub` file, of `known_hosts` or of what `ssh-keygen -l` prints. */
export function parsePin(text: string): Pin | undefined {
  const words = text.split(/\s+/);
  for (const [index, word] of words.entries()) {
    const key = Buffer.from(word, 'base64');
    if (word.startsWith('AAAA') && typeOf(key) === words[index - 1]) return pinOf(key);
    if (/^SHA256:[A-Za-z0-9+/]{43}=?$/.test(word)) return { fingerprint: word.replace('=', ''), type: undefined };
  }
  return undefined;
}

export function pinOf(key: Buffer): Pin {
  const digest = createHash('sha256').update(key).digest('base64');
  return { fingerprint: `SHA256:${digest.replace('=', '')}`, type: typeOf(key) };
}

export function formatKey(key: Buffer): string {
  return `${typeOf(key)} ${key.toString('base64')}`;
}

export function describeChangedKey(key: Buffer, pin: Pin): string {
  const { type, fingerprint } = pinOf(key);
  return (
    `Its host key has changed, so no credentials were sent: it shows the ${type} key ${fingerprint}, and ` +
    `${pin.fingerprint} is pinned. If you know the new key to be the device's, set "host-key" to it.`
  );
}

function typeOf(key: Buffer): string {
  return key.length < 4 ? '' : key.toString('latin1', 4, 4 + Math.min(key.readUInt32BE(0), LONGEST_TYPE));
}
