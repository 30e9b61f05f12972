import { isIPv4, type Socket } from 'node:net';
import { descriptorOf, getOption, setOption } from './socket-options.js';
import { systemCalls } from './system-calls.js';

const AF_INET = 2;
const SOCK_STREAM = 1;
const HIGHEST = 63;
const EXPEDITED_FORWARDING = 46;
/** RFC 3168 §5: the two low bits of the field are not the DSCP's. */
const ECN_BITS = 2;

let isProved: boolean | undefined;

/** Whether packets can be marked here. It is tried once, on a socket that is never bound. */
export function canSetDscp(): boolean {
  isProved ??= prove();
  return isProved;
}

/**
 * Marks what a connected TCP socket sends from now on. False if the mark did not take. Node's own `setTypeOfService`
 * cannot stand in: for an IPv4 peer of an IPv6 socket it sets the option of IPv6, and reads that back as a success.
 */
export function setDscp(socket: Socket, dscp: number): boolean {
  if (!Number.isInteger(dscp) || dscp < 0 || dscp > HIGHEST) return false;
  // An IPv6 socket sends IPv4 packets to a mapped address, and those take the option of IPv4.
  const isOverIpv4 = isIPv4((socket.remoteAddress ?? '').replace(/^::ffff:/i, ''));
  return mark(descriptorOf(socket), isOverIpv4 ? 'IP_TOS' : 'IPV6_TCLASS', dscp);
}

function mark(descriptor: number | undefined, option: 'IP_TOS' | 'IPV6_TCLASS', dscp: number): boolean {
  if (!setOption(descriptor, option, dscp << ECN_BITS)) return false;
  const field = getOption(descriptor, option)?.[0];
  return field !== undefined && field >> ECN_BITS === dscp;
}

function prove(): boolean {
  const calls = systemCalls();
  const descriptor = calls?.socket(AF_INET, SOCK_STREAM, 0) ?? -1;
  if (descriptor < 0) return false;
  const isMarked = mark(descriptor, 'IP_TOS', EXPEDITED_FORWARDING);
  calls?.close(descriptor);
  return isMarked;
}
