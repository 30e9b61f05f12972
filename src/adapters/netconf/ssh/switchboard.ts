import { lookup } from 'node:dns/promises';
import { isIPv6, type Socket, SocketAddress } from 'node:net';
import type { Logger } from 'pino';
import type { Clock } from '../../../clock.js';
import { algorithmsFor } from './algorithms.js';
import { describeChangedKey, type Pin, pinOf } from './host-key.js';
import { SshConnection, SshFailure } from './ssh-connection.js';

export const MOST_CALLS = 256;
export const MOST_CALLS_PER_ADDRESS = 16;
/** A call may come between two attempts to connect, so it is held. OpenSSH waits 120 s for a login. */
export const HOLD_MS = 90_000;
/** A key exchange takes a few kilobytes. */
const MOST_BYTES_UNMATCHED = 262_144;

export interface Expectation {
  readonly host: string;
  readonly pin: Pin | undefined;
  readonly allowsLegacyAlgorithms: boolean;
  readonly timeoutMs: number;
  readonly signal: AbortSignal;
}

interface Waiter extends Expectation {
  readonly addresses: readonly string[];
  /** What to say if no call is matched. */
  reason: string;
  settle(outcome: SshConnection | SshFailure): void;
}

interface Call {
  readonly socket: Socket;
  readonly address: string;
  /** Stops the limits of a call that is not matched. */
  readonly release: () => void;
  /** The key exchange starts only once a device at the address is expected. */
  connection?: SshConnection;
  hostKey?: Buffer;
}

/** Matches calls to devices, by address and then by host key. */
export class Switchboard {
  readonly #clock: Clock;
  readonly #logger: Logger;
  readonly #waiters = new Set<Waiter>();
  readonly #calls = new Set<Call>();

  constructor(clock: Clock, logger: Logger) {
    this.#clock = clock;
    this.#logger = logger;
  }

  accept(socket: Socket): void {
    const address = canonicalAddress(socket.remoteAddress ?? '');
    socket.on('error', () => socket.destroy());
    if (!this.#makeRoom(address)) {
      socket.destroy();
      return;
    }
    const cancel = this.#clock.after(HOLD_MS, () => {
      const hostKey = call.hostKey && pinOf(call.hostKey).fingerprint;
      this.#logger.warn({ address, hostKey }, 'A call home matched no device');
      this.#drop(call);
    });
    const release = (): void => {
      cancel();
      this.#calls.delete(call);
    };
    const call: Call = { socket, address, release };
    socket.on('close', release);
    this.#calls.add(call);
    this.#match(call);
  }

  async expect(expectation: Expectation): Promise<SshConnection> {
    const { host, signal, timeoutMs } = expectation;
    const found = await lookup(host, { all: true }).catch(() => {
      throw new SshFailure('Its host name is not known.');
    });
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const giveUp = (): void => waiter.settle(new SshFailure(waiter.reason));
      const cancel = this.#clock.after(timeoutMs, giveUp);
      const waiter: Waiter = {
        ...expectation,
        addresses: found.map(({ address }) => canonicalAddress(address)),
        reason: 'It has not called home.',
        settle: (outcome) => {
          cancel();
          signal.removeEventListener('abort', giveUp);
          this.#waiters.delete(waiter);
          if (outcome instanceof SshFailure) reject(outcome);
          else resolve(outcome);
        },
      };
      signal.addEventListener('abort', giveUp);
      this.#waiters.add(waiter);
      for (const call of [...this.#calls].reverse()) this.#match(call);
    });
  }

  close(): void {
    for (const call of this.#calls) this.#drop(call);
    for (const waiter of this.#waiters) waiter.settle(new SshFailure('The gateway no longer listens for calls.'));
  }

  /** Calls from an address where no device is expected give way, so they cannot keep the devices out. */
  #makeRoom(address: string): boolean {
    const calls = [...this.#calls];
    if (calls.filter((call) => call.address === address).length >= MOST_CALLS_PER_ADDRESS) return false;
    if (calls.length < MOST_CALLS) return true;
    const stranger = calls.find(({ connection }) => connection === undefined);
    if (stranger !== undefined) this.#drop(stranger);
    return stranger !== undefined;
  }

  #match(call: Call): void {
    const waiters = this.#waitersAt(call.address);
    if (waiters.length === 0) return;
    const { connection, hostKey } = call;
    if (connection === undefined) this.#shakeHands(call, waiters);
    if (connection === undefined || hostKey === undefined) return;
    const { fingerprint } = pinOf(hostKey);
    const unpinned = waiters.filter(({ pin }) => pin === undefined);
    const owner =
      waiters.find(({ pin }) => pin?.fingerprint === fingerprint) ?? (unpinned.length === 1 ? unpinned[0] : undefined);
    if (owner !== undefined) {
      call.release();
      owner.settle(connection);
      return;
    }
    for (const waiter of waiters) {
      waiter.reason =
        waiter.pin === undefined
          ? `A call with the key ${fingerprint} may be that of several devices at its address. Give each its "host-key".`
          : describeChangedKey(hostKey, waiter.pin);
    }
  }

  #shakeHands(call: Call, waiters: readonly Waiter[]): void {
    const { socket } = call;
    const allowsLegacy = waiters.some((waiter) => waiter.allowsLegacyAlgorithms);
    const types = waiters.flatMap(({ pin }) => pin?.type ?? []);
    call.connection = new SshConnection(socket, algorithmsFor(allowsLegacy, types));
    socket.on('data', () => {
      if (this.#calls.has(call) && socket.bytesRead > MOST_BYTES_UNMATCHED) this.#drop(call);
    });
    call.connection.handshake.then(
      ({ hostKey }) => {
        call.hostKey = hostKey;
        if (this.#calls.has(call)) this.#match(call);
      },
      (failure: SshFailure) => {
        for (const waiter of this.#waitersAt(call.address)) waiter.reason = `Its call failed. ${failure.message}`;
      },
    );
  }

  #waitersAt(address: string): Waiter[] {
    return [...this.#waiters].filter(({ addresses }) => addresses.includes(address));
  }

  #drop(call: Call): void {
    call.release();
    call.socket.destroy();
  }
}

function canonicalAddress(address: string): string {
  const unzoned = address.replace(/%.*/, '');
  if (!isIPv6(unzoned)) return unzoned;
  return new SocketAddress({ address: unzoned, family: 'ipv6' }).address.replace(/^::ffff:(?=\d+\.)/, '');
}
