import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import type { KeyValue } from '../../storage/storage.js';
import type { Sealed, SecretKeys } from '../secrets/secret-keys.js';
import type { DeviceAddress } from './device-entries.js';
import type { DeviceSecrets } from './device-settings.js';

const RECORDS = 'device-records/';

/** What is kept of a device outside the datastore. */
export interface DeviceRecord {
  /** Tells it from an earlier device of its name. */
  readonly id: string;
  /** The one that the secrets and the host key belong to. */
  readonly address: string;
  readonly hostKey?: string | undefined;
  readonly secrets: DeviceSecrets;
}

type StoredRecord = Omit<DeviceRecord, 'secrets'> & { readonly secrets?: Sealed | undefined };

/** The records of the configured devices. A change holds at once, and `save` makes it last. */
export class DeviceRecords {
  readonly #keyValue: KeyValue;
  readonly #keys: SecretKeys;
  readonly #records = new Map<string, DeviceRecord>();
  readonly #unsaved = new Set<string>();

  /** What is under an older key is sealed anew, but only once all has been found readable. */
  static async open(keyValue: KeyValue, keys: SecretKeys, logger?: Logger): Promise<DeviceRecords> {
    const records = new DeviceRecords(keyValue, keys);
    for (const key of await keyValue.keys(RECORDS)) {
      const name = key.slice(RECORDS.length);
      if (!records.#load(name, (await keyValue.get(key)) ?? '')) {
        logger?.error({ device: name }, "A device's record is damaged, so its secrets must be written again");
      }
    }
    await records.save();
    return records;
  }

  private constructor(keyValue: KeyValue, keys: SecretKeys) {
    this.#keyValue = keyValue;
    this.#keys = keys;
  }

  names(): string[] {
    return [...this.#records.keys()];
  }

  get(name: string): DeviceRecord | undefined {
    return this.#records.get(name);
  }

  /** The record of a device that is at this address. What belonged to another address is dropped. */
  bind(name: string, { protocol, host, port, callsHome }: DeviceAddress): DeviceRecord {
    const address = [protocol, host, callsHome ? 'call-home' : port].join(' ');
    const old = this.#records.get(name);
    if (old?.address === address) return old;
    const record = { id: old?.id ?? randomBytes(9).toString('base64url'), address, secrets: {} };
    this.set(name, record);
    return record;
  }

  set(name: string, record: DeviceRecord | undefined): void {
    if (record === undefined) this.#records.delete(name);
    else this.#records.set(name, record);
    this.#unsaved.add(name);
  }

  /** Throws unless secrets can be sealed. */
  prepare(): void {
    this.#keys.prepare();
  }

  /** What cannot be written is tried again by the next call. */
  async save(): Promise<void> {
    const names = [...this.#unsaved];
    this.#unsaved.clear();
    try {
      await Promise.all(names.map((name) => this.#write(name)));
    } catch (error) {
      for (const name of names) this.#unsaved.add(name);
      throw error;
    }
  }

  async #write(name: string): Promise<void> {
    const record = this.#records.get(name);
    if (record === undefined) return this.#keyValue.delete(RECORDS + name);
    const hasSecrets = Object.keys(record.secrets).length > 0;
    const secrets = hasSecrets ? this.#keys.seal(JSON.stringify(record.secrets), purposeOf(name, record)) : undefined;
    return this.#keyValue.put(RECORDS + name, JSON.stringify({ ...record, secrets } satisfies StoredRecord));
  }

  #load(name: string, text: string): boolean {
    const stored = parseRecord(text);
    if (stored === undefined) {
      this.set(name, undefined);
      return false;
    }
    const { secrets: sealed } = stored;
    const opened = sealed === undefined ? '{}' : this.#keys.open(sealed, purposeOf(name, stored));
    this.#records.set(name, { ...stored, secrets: JSON.parse(opened ?? '{}') });
    if (sealed !== undefined && !this.#keys.isCurrent(sealed)) this.#unsaved.add(name);
    return opened !== undefined;
  }
}

/** It needs no key. Gives the names of the devices that had any. */
export async function dropStoredSecrets(keyValue: KeyValue): Promise<string[]> {
  const names: string[] = [];
  for (const key of await keyValue.keys(RECORDS)) {
    const record = parseRecord((await keyValue.get(key)) ?? '');
    if (record?.secrets === undefined) continue;
    await keyValue.put(key, JSON.stringify({ ...record, secrets: undefined }));
    names.push(key.slice(RECORDS.length));
  }
  return names;
}

function parseRecord(text: string): StoredRecord | undefined {
  try {
    const record = JSON.parse(text);
    return typeof record.id === 'string' && typeof record.address === 'string' ? record : undefined;
  } catch {
    return undefined;
  }
}

function purposeOf(name: string, { address }: Pick<DeviceRecord, 'address'>): string {
  return `${name} ${address}`;
}
