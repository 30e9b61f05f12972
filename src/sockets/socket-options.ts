import type { Socket } from 'node:net';
import { systemCalls } from './system-calls.js';

export type OptionName = 'IP_TOS' | 'IPV6_TCLASS' | 'TCP_NOTSENT_LOWAT' | 'TCP_INFO';

type OptionNumbers = Partial<Record<OptionName, readonly [level: number, name: number]>>;

const IP = 0;
const TCP = 6;
const IPV6 = 41;

/** Windows is absent: it accepts IP_TOS and ignores it, and Node gives no descriptor there. */
const NUMBERS_BY_PLATFORM: Partial<Record<NodeJS.Platform, OptionNumbers>> = {
  linux: { IP_TOS: [IP, 1], IPV6_TCLASS: [IPV6, 67], TCP_NOTSENT_LOWAT: [TCP, 25], TCP_INFO: [TCP, 11] },
  darwin: { IP_TOS: [IP, 3], IPV6_TCLASS: [IPV6, 36] },
  freebsd: { IP_TOS: [IP, 3], IPV6_TCLASS: [IPV6, 61] },
};
const NUMBERS = NUMBERS_BY_PLATFORM[process.platform] ?? {};

interface SocketWithHandle {
  readonly _handle?: { readonly fd?: number } | null;
}

/** Undefined once the socket is closed. The number is then given to another, so it must not be kept. */
export function descriptorOf(socket: Socket): number | undefined {
  // The handle is not public. Without it, no option is set.
  const descriptor = (socket as SocketWithHandle)._handle?.fd ?? -1;
  return descriptor < 0 || socket.destroyed ? undefined : descriptor;
}

/** False if the system lacks the option or refuses the value. */
export function setOption(descriptor: number | undefined, option: OptionName, value: number): boolean {
  const numbers = NUMBERS[option];
  if (descriptor === undefined || numbers === undefined) return false;
  const bytes = Int32Array.of(value);
  return systemCalls()?.setsockopt(descriptor, ...numbers, bytes, bytes.byteLength) === 0;
}

/** The first `count` 32-bit words of an option's value, or undefined if the system does not give as many. */
export function getOption(descriptor: number | undefined, option: OptionName, count = 1): Uint32Array | undefined {
  const numbers = NUMBERS[option];
  if (descriptor === undefined || numbers === undefined) return undefined;
  const words = new Uint32Array(count);
  const length = Uint32Array.of(words.byteLength);
  const status = systemCalls()?.getsockopt(descriptor, ...numbers, words, length);
  return status === 0 && length[0] === words.byteLength ? words : undefined;
}
