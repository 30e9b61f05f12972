import type { Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { plainAddress } from '../sockets/plain-address.js';
import { FrameReader } from './frame-reader.js';
import type { Frame } from './syslog-message.js';
import type { SyslogReceiver } from './syslog-receiver.js';

const MOST_CONNECTIONS = 2048;
const MOST_FROM_AN_ADDRESS = 16;
const MESSAGES_IN_A_TURN = 128;
const KEEP_ALIVE_MS = 60_000;

/** Syslog over TCP. A connection is read no faster than its messages are stored, so none is dropped. */
export class SyslogConnections {
  readonly #receiver: SyslogReceiver;
  /** Those that were heard from longest ago come first. */
  readonly #byAddress = new Map<string, Set<Socket>>();
  readonly #reading = new Set<Promise<void>>();

  constructor(receiver: SyslogReceiver) {
    this.#receiver = receiver;
  }

  accept(socket: Socket): void {
    const { tally } = this.#receiver;
    const source = plainAddress(socket.remoteAddress ?? '');
    const isKnown = this.#receiver.knows(source);
    if (!isKnown || this.#reading.size >= MOST_CONNECTIONS) {
      tally.skip(isKnown ? 'closed-connections' : 'unknown-sender', { source });
      socket.destroy();
      return;
    }
    const peers = this.#byAddress.get(source) ?? new Set();
    this.#byAddress.set(source, peers);
    // A device that restarts leaves its connections open, and must not be shut out by them.
    const [quietest] = peers;
    if (quietest !== undefined && peers.size >= MOST_FROM_AN_ADDRESS) {
      tally.skip('closed-connections', { source });
      peers.delete(quietest);
      quietest.destroy();
    }
    peers.add(socket.setKeepAlive(true, KEEP_ALIVE_MS));
    const reading = this.#read(socket, source, peers).finally(() => {
      this.#reading.delete(reading);
      if (peers.delete(socket) && peers.size === 0) this.#byAddress.delete(source);
    });
    this.#reading.add(reading);
  }

  async close(): Promise<void> {
    for (const peers of this.#byAddress.values()) for (const socket of peers) socket.destroy();
    await Promise.all(this.#reading);
  }

  async #read(socket: Socket, source: string, peers: Set<Socket>): Promise<void> {
    const reader = new FrameReader();
    try {
      for await (const chunk of socket) {
        if (peers.delete(socket)) peers.add(socket);
        await this.#pass(reader.read(chunk), source);
        if (!this.#receiver.knows(source)) break;
      }
    } catch {
      // A reset is one of the ways in which a device ends a connection.
    }
    await this.#pass(reader.end(), source);
  }

  async #pass(frames: Iterable<Frame>, source: string): Promise<void> {
    const stored: Promise<void>[] = [];
    for (const frame of frames) {
      stored.push(this.#receiver.receive(frame, source, true));
      if (stored.length === MESSAGES_IN_A_TURN) await Promise.all([...stored.splice(0), nextTurn()]);
    }
    await Promise.all(stored);
  }
}
