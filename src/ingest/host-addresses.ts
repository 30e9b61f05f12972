import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import type { Clock } from '../clock.js';

const REFRESH_MS = 60_000;
const RETRY_MS = 5000;
/** A look-up holds one of Node's four threads, which files and password hashes need too. */
const MOST_AT_ONCE = 2;

export type Resolve = (name: string) => Promise<readonly string[]>;

interface Entry {
  addresses: readonly string[];
  cancel?: () => void;
}

const resolveBySystem: Resolve = async (name) => (await lookup(name, { all: true })).map(({ address }) => address);

/** The addresses of the devices that are given by name. They are looked up ahead, so nothing that arrives waits for DNS. */
export class HostAddresses {
  readonly #clock: Clock;
  readonly #resolve: Resolve;
  readonly #entries = new Map<string, Entry>();
  readonly #due = new Set<string>();
  #byAddress: Map<string, string[]> | undefined;
  #running = 0;

  constructor(clock: Clock, resolve = resolveBySystem) {
    this.#clock = clock;
    this.#resolve = resolve;
  }

  /** Takes all the hosts that there now are. With none, it has stopped. */
  follow(hosts: readonly string[]): void {
    const names = new Set(hosts.filter((host) => isIP(host) === 0));
    for (const [name, { cancel }] of this.#entries) {
      if (names.has(name)) continue;
      cancel?.();
      this.#entries.delete(name);
      this.#due.delete(name);
      this.#byAddress = undefined;
    }
    for (const name of names) {
      if (this.#entries.has(name)) continue;
      this.#entries.set(name, { addresses: [] });
      this.#queue(name);
    }
  }

  /** The ways in which a device at this address may have been given. */
  hostsAt(address: string): string[] {
    this.#byAddress ??= this.#index();
    return [address, ...(this.#byAddress.get(address) ?? [])];
  }

  #index(): Map<string, string[]> {
    const index = new Map<string, string[]>();
    for (const [name, { addresses }] of this.#entries) {
      for (const address of new Set(addresses)) index.set(address, [...(index.get(address) ?? []), name]);
    }
    return index;
  }

  #queue(name: string): void {
    this.#due.add(name);
    if (this.#running < MOST_AT_ONCE) void this.#work();
  }

  async #work(): Promise<void> {
    this.#running += 1;
    for (const name of this.#due) {
      this.#due.delete(name);
      const entry = this.#entries.get(name);
      const addresses = await this.#resolve(name).catch(() => undefined);
      if (entry === undefined || entry !== this.#entries.get(name)) continue;
      // While DNS fails, a device is still where it was.
      entry.addresses = addresses ?? entry.addresses;
      entry.cancel = this.#clock.after(addresses === undefined ? RETRY_MS : REFRESH_MS, () => this.#queue(name));
      this.#byAddress = undefined;
    }
    this.#running -= 1;
  }
}
