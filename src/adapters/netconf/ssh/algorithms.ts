import type { Algorithms, NegotiatedAlgorithms, ServerHostKeyAlgorithm } from 'ssh2';

const HOST_KEYS: readonly ServerHostKeyAlgorithm[] = [
  'ssh-ed25519',
  'ecdsa-sha2-nistp256',
  'ecdsa-sha2-nistp384',
  'ecdsa-sha2-nistp521',
  'rsa-sha2-512',
  'rsa-sha2-256',
];

/** What rests on SHA-1 signatures, MD5, DSA, CBC or a small group. ssh2's own defaults are safe but for `ssh-rsa`. */
const LEGACY = {
  kex: ['diffie-hellman-group14-sha1', 'diffie-hellman-group-exchange-sha1', 'diffie-hellman-group1-sha1'],
  serverHostKey: ['ssh-rsa', 'ssh-dss'],
  cipher: ['aes256-cbc', 'aes192-cbc', 'aes128-cbc', '3des-cbc'],
  hmac: ['hmac-sha1-96', 'hmac-md5', 'hmac-md5-96'],
} as const;

export const LEGACY_HINT = 'If it is an old device, set "legacy-algorithms" to true in its settings.';

/** A device has a key of each of several types, and shows the first that is asked for. So the pinned types go first. */
export function algorithmsFor(allowsLegacy: boolean, pinnedTypes: readonly string[]): Algorithms {
  const all = allowsLegacy ? [...HOST_KEYS, ...LEGACY.serverHostKey] : HOST_KEYS;
  const isPinned = (name: string): boolean => pinnedTypes.includes(name.startsWith('rsa-') ? 'ssh-rsa' : name);
  const serverHostKey = [...all.filter(isPinned), ...all.filter((name) => !isPinned(name))];
  if (!allowsLegacy) return { serverHostKey };

  return { serverHostKey, kex: adding(LEGACY.kex), cipher: adding(LEGACY.cipher), hmac: adding(LEGACY.hmac) };
}

function adding<Name>(names: readonly Name[]): Record<'append' | 'prepend' | 'remove', Name[]> {
  return { append: [...names], prepend: [], remove: [] };
}

export function findLegacyAlgorithm({ kex, serverHostKey, cs, sc }: NegotiatedAlgorithms): string | undefined {
  const legacy: readonly string[] = Object.values(LEGACY).flat();
  return [kex, serverHostKey, cs.cipher, cs.mac, sc.cipher, sc.mac].find((name) => legacy.includes(name));
}
