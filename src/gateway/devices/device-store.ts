import type { Storage } from '../../storage/storage.js';
import { Turns } from '../../turns.js';

export const DEVICE_SCOPES = 'devices/';

/** The start of the names of a device's keys and logs. */
export function scopeOf(device: string): string {
  return `${DEVICE_SCOPES}${device}/`;
}

/** It holds the id of the configured device that the scope belongs to. A program's device has none. */
export function ownerKeyOf(device: string): string {
  return `${scopeOf(device)}id`;
}

/** The owner's mark goes last, so that a start finishes what a crash has cut short. */
export async function clearScope(storage: Storage, device: string): Promise<void> {
  const { keyValue } = storage;
  const [scope, owner] = [scopeOf(device), ownerKeyOf(device)];
  await Promise.all((await keyValue.keys(scope)).filter((key) => key !== owner).map((key) => keyValue.delete(key)));
  await Promise.all((await storage.logNames(scope)).map((name) => storage.log(name).delete()));
  await keyValue.delete(owner);
}

/** Sees to it that no device finds the logs of an earlier one of its name. */
export class DeviceStore {
  readonly #storage: Storage;
  readonly #lines = new Map<string, Turns>();

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  get idle(): Promise<unknown> {
    return Promise.all(Array.from(this.#lines.values(), (line) => line.done));
  }

  /** Clears the scopes of configured devices that are gone. */
  async sweep(present: ReadonlyMap<string, unknown>): Promise<void> {
    for (const key of await this.#storage.keyValue.keys(DEVICE_SCOPES)) {
      const [, device = ''] = key.split('/');
      if (key === ownerKeyOf(device) && !present.has(device)) await clearScope(this.#storage, device);
    }
  }

  claim(device: string, id: string): Promise<void> {
    const { keyValue } = this.#storage;
    return this.#inTurn(device, async () => {
      if ((await keyValue.get(ownerKeyOf(device))) === id) return;
      await clearScope(this.#storage, device);
      await keyValue.put(ownerKeyOf(device), id);
    });
  }

  /** `closed` is when the device writes no more. */
  release(device: string, closed: Promise<void>): Promise<void> {
    return this.#inTurn(device, () => closed.then(() => clearScope(this.#storage, device)));
  }

  async #inTurn(device: string, task: () => Promise<void>): Promise<void> {
    const line = this.#lines.get(device) ?? new Turns();
    this.#lines.set(device, line);
    try {
      await line.take(task);
    } finally {
      if (line.isIdle) this.#lines.delete(device);
    }
  }
}
