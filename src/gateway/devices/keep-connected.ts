import type { DeviceLink, DeviceSession } from '../../adapters/device/device-session.js';
import type { Clock } from '../../clock.js';
import type { Gate } from './gate.js';

const FIRST_DELAY_MS = 1000;
const LONGEST_DELAY_MS = 60_000;
/** A session that ends sooner counts as a failure, so a device that drops each at once is not hammered. */
const STEADY_MS = 10_000;

/** Devices that keep failing wait apart, so that they hold up none that is new or was just lost. */
export interface Gates {
  readonly first: Gate;
  readonly again: Gate;
}

export interface ConnectionOptions {
  readonly link: DeviceLink;
  /** Undefined where it is the device that connects, and an attempt only waits for it. */
  readonly gates: Gates | undefined;
  readonly clock: Clock;
  /** From 0 up to 1. */
  readonly random: () => number;
  readonly signal: AbortSignal;
  /** Rejects with the cause when the session is lost, and settles soon after the signal aborts. */
  serve(session: DeviceSession): Promise<void>;
  onFailure(error: unknown): void;
}

/** Connects again and again, until the signal aborts. Never rejects. */
export async function keepConnected(options: ConnectionOptions): Promise<void> {
  const { link, gates, clock, random, signal } = options;
  let failures = 0;
  while (!signal.aborted) {
    let session: DeviceSession | undefined;
    let since = Infinity;
    try {
      const attempt = (): Promise<DeviceSession> => connect(link, signal);
      session = await (gates?.[failures > 1 ? 'again' : 'first'].pass(attempt, signal) ?? attempt());
      since = clock.now();
      await options.serve(session);
    } catch (error) {
      if (!signal.aborted) options.onFailure(error);
    }
    failures = clock.now() - since >= STEADY_MS ? 1 : failures + 1;
    await session?.close();
    const longest = Math.min(FIRST_DELAY_MS * 2 ** (failures - 1), gates ? LONGEST_DELAY_MS : FIRST_DELAY_MS);
    await sleep(clock, Math.round((longest * (1 + random())) / 2), signal);
  }
}

/** It does not wait for a link that is slow to give up. */
function connect(link: DeviceLink, signal: AbortSignal): Promise<DeviceSession> {
  return new Promise((resolve, reject) => {
    const connecting = link.connect(signal);
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort, { once: true });
    connecting
      .then((session) => (signal.aborted ? session.close() : resolve(session)), reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}

function sleep(clock: Clock, delay: number, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const wake = (): void => {
      cancel();
      signal.removeEventListener('abort', wake);
      resolve();
    };
    const cancel = clock.after(delay, wake);
    signal.addEventListener('abort', wake);
  });
}
