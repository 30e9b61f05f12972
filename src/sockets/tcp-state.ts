import type { Socket } from 'node:net';
import { descriptorOf, getOption } from './socket-options.js';

/** What the kernel knows of the peer. */
export interface TcpState {
  /** Since the connection began. */
  readonly acknowledgedBytes: number;
  /** Whether data has had to be sent again, or a shut window asked about twice, with no answer so far. */
  readonly isUnanswered: boolean;
}

/** Offsets in Linux's `struct tcp_info`, in bytes. */
const RETRANSMITS = 2;
const PROBES = 3;
const BYTES_ACKED = 120;
const WORDS = 32;

/** Undefined unless this is Linux with koffi, and the socket is open. */
export function tcpStateOf(socket: Socket): TcpState | undefined {
  const info = getOption(descriptorOf(socket), 'TCP_INFO', WORDS)?.buffer;
  if (info === undefined) return undefined;
  const bytes = new Uint8Array(info);
  return {
    acknowledgedBytes: Number(new BigUint64Array(info, BYTES_ACKED, 1)[0]),
    isUnanswered: Number(bytes[RETRANSMITS]) > 0 || Number(bytes[PROBES]) > 1,
  };
}
