import type { Socket } from 'node:net';
import { descriptorOf, setOption } from './socket-options.js';

/** Makes writes wait while this much lies unsent in the kernel. What is under way does not count. False if it cannot. */
export function limitUnsent(socket: Socket, bytes: number): boolean {
  return setOption(descriptorOf(socket), 'TCP_NOTSENT_LOWAT', bytes);
}
