import { createSocket, type Socket } from 'node:dgram';
import type { LookupAddress } from 'node:dns';
import { once } from 'node:events';

/** It is connected, so the kernel keeps other senders out, and tells when the port is shut. */
export async function openSocket({ address, family }: LookupAddress, port: number): Promise<Socket> {
  const socket = createSocket(family === 6 ? 'udp6' : 'udp4');
  try {
    socket.connect(port, address);
    await once(socket, 'connect');
    return socket;
  } catch (error) {
    socket.close();
    throw error;
  }
}

export function reasonOfSocketError(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? String(error.code) : 'unknown';
  if (code === 'ECONNREFUSED') return 'No SNMP agent listens on its port (ECONNREFUSED).';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return `Its host name has no address (${code}).`;
  if (code === 'EMFILE') return 'The gateway may open no more sockets (EMFILE): raise its limit on open files.';
  return `The network does not carry datagrams to it (${code}).`;
}
