import type { Socket } from 'node:net';
import { descriptorOf, getOption } from './socket-options.js';

/** What the kernel knows of the peer. */
export interface TcpState {
  /** Since the connection began. */
  readonly acknowledgedBytes: number;
  /** What the kernel has taken, and the network or the peer has had no room for. */
  readonly unsentBytes: number;
  /** Whether data has had to be sent again, or a shut window asked about twice, with no answer so far. */
  readonly isUnanswered: boolean;
}

/** Offsets in Linux's `struct tcp_info`, in bytes. */
const RETRANSMITS = 2;
const PROBES = 3;
const BYTES_ACKED = 120;
const NOTSENT_BYTES = 144;
const WORDS = 37;

/** Undefined unless this is Linux with koffi, and the socket is open. */
export function tcpStateOf(socket: Socket): TcpState | undefined {
  const info = getOption(descriptorOf(socket), 'TCP_INFO', WORDS)?.buffer;
  if (info === undefined) return undefined;
  const bytes = new Uint8Array(info);
  return {
    acknowledgedBytes: Number(new BigUint64Array(info, BYTES_ACKED, 1)[0]),
    unsentBytes: Number(new Uint32Array(info, NOTSENT_BYTES, 1)[0]),
    isUnanswered: Number(bytes[RETRANSMITS]) > 0 || Number(bytes[PROBES]) > 1,
  };
}
