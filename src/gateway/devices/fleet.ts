import { MountPolicy } from '../../access/nacm/mount-policy.js';
import type { LocalAdapter } from '../../adapters/local/local-adapter.js';
import type { BranchNode } from '../../data/node.js';
import { branchField } from '../../data/read-fields.js';
import { quote, RestconfError } from '../../errors.js';
import { plainAddress } from '../../ingest/sockets/plain-address.js';
import type { Caller } from '../../mount/datastore-adapter.js';
import type { DeviceDoor } from '../../restconf/call.js';
import type { Schema } from '../../yang/schema.js';
import type { Secret } from '../secrets/take-secrets.js';
import { withoutOrphans, withSecret } from './change-secrets.js';
import { Device } from './device.js';
import type { DeviceContext } from './device-context.js';
import { addressOf, DEVICES, deviceEntries, deviceEntry } from './device-entries.js';
import type { DeviceRecords } from './device-records.js';
import { readDeviceSettings } from './device-settings.js';
import { DeviceStore } from './device-store.js';
import { showState } from './show-state.js';

export interface FleetOptions {
  readonly local: LocalAdapter;
  readonly records: DeviceRecords;
  /** The names of the program's devices. */
  readonly taken: readonly string[];
  /** A device has come or gone, or has another schema. */
  onSchemas(): void;
}

/** The secrets of an edit, and the configuration that it left. */
export interface WrittenSecrets {
  readonly secrets: readonly Secret[];
  readonly root: BranchNode;
  readonly caller: Caller;
}

interface Member extends DeviceDoor {
  readonly device: Device;
  /** As it was last followed. */
  entry: BranchNode | undefined;
}

/** The devices of `yangway:devices`. */
export class Fleet {
  readonly #options: FleetOptions;
  readonly #context: DeviceContext;
  readonly #store: DeviceStore;
  readonly #members = new Map<string, Member>();
  #followed: BranchNode | undefined;
  #byHost: Map<string, Device[]> | undefined;
  #isClosed = false;

  constructor(options: FleetOptions, context: DeviceContext) {
    this.#options = options;
    this.#context = context;
    this.#store = new DeviceStore(context.storage);
  }

  /** Mends what a crash has left between a commit and its records, and starts to connect. */
  async start(): Promise<void> {
    const { local, records } = this.#options;
    const { root } = local.running.durable;
    const entries = deviceEntries(root);
    this.checkNames(root);
    for (const name of records.names()) if (!entries.has(name)) records.set(name, undefined);
    await this.#store.sweep(entries);
    await this.follow();
  }

  doorOf(name: string): DeviceDoor | undefined {
    return this.#members.get(name);
  }

  all(): Device[] {
    return Array.from(this.#members.values(), ({ device }) => device);
  }

  /** For what a device sends unasked. Several may share a host, and a host that is a name is not resolved. */
  atHost(host: string): readonly Device[] {
    if (this.#byHost === undefined) {
      this.#byHost = new Map();
      for (const { device, entry } of this.#members.values()) {
        const key = entry === undefined ? '' : plainAddress(addressOf(entry).host);
        this.#byHost.set(key, [...(this.#byHost.get(key) ?? []), device]);
      }
    }
    return this.#byHost.get(plainAddress(host)) ?? [];
  }

  checkNames(root: BranchNode): void {
    const name = this.#options.taken.find((each) => deviceEntry(root, each) !== undefined);
    if (name === undefined) return;
    const message = `The program has a device ${quote(name)}, so none in ${DEVICES} can have that name.`;
    throw new RestconfError('in-use', message, { path: `/${DEVICES}` });
  }

  prepareForSecrets(): void {
    this.#options.records.prepare();
  }

  /** Takes the configuration as it is on disk, at once, and resolves when the records have followed. */
  async follow(written?: WrittenSecrets): Promise<void> {
    const { local, records } = this.#options;
    const { root } = local.running.durable;
    const touched = written === undefined ? new Set<string>() : this.#keep(written);
    if (touched.size > 0 || branchField(root, DEVICES) !== this.#followed) {
      this.#followed = branchField(root, DEVICES);
      this.#byHost = undefined;
      const entries = deviceEntries(root);
      for (const name of [...this.#members.keys(), ...touched]) if (!entries.has(name)) this.#remove(name);
      for (const [name, entry] of entries) {
        if (touched.has(name) || this.#members.get(name)?.entry !== entry) this.#configure(name, entry);
      }
      this.#options.onSchemas();
    }
    await records.save();
  }

  async forgetHostKey(name: string, { user: by, address }: Caller): Promise<void> {
    this.#context.logger.info({ device: name, by, address }, "Forgot a device's host key");
    const saved = this.#setHostKey(name, undefined);
    this.#members.get(name)?.device.reconnect();
    await saved;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(this.all().map((device) => device.close('The gateway is stopping.')));
    await this.#store.idle;
  }

  /** Each secret is bound to the address that its own edit left. Gives the names of their devices. */
  #keep({ secrets, root, caller }: WrittenSecrets): Set<string> {
    const { records } = this.#options;
    const names = new Set<string>();
    for (const secret of secrets) {
      const name = secret.path[1]?.key ?? '';
      const entry = deviceEntry(root, name);
      if (entry === undefined) continue;
      const record = records.bind(name, addressOf(entry));
      records.set(name, { ...record, secrets: withSecret(record.secrets, secret) });
      names.add(name);
    }
    const { user: by, address } = caller;
    for (const device of names) this.#context.logger.info({ device, by, address }, "Wrote a device's secrets");
    return names;
  }

  #configure(name: string, entry: BranchNode): void {
    const { records } = this.#options;
    const record = records.bind(name, addressOf(entry));
    const secrets = withoutOrphans(record.secrets, this.#members.get(name)?.entry, entry);
    if (secrets !== record.secrets) records.set(name, { ...record, secrets });
    if (this.#isClosed) return;
    const member = this.#members.get(name) ?? this.#add(name, record.id);
    member.entry = entry;
    member.device.secrets = Object.values(secrets);
    member.device.configure(readDeviceSettings(entry, secrets));
    this.#show(member.device);
  }

  #add(name: string, id: string): Member {
    const { local, records, onSchemas } = this.#options;
    let schema: Schema | undefined;
    const onChange = (): void => {
      this.#show(device);
      if (device.schema === schema) return;
      schema = device.schema;
      onSchemas();
    };
    const learntKey = {
      get: async () => records.get(name)?.hostKey,
      // Another device may have its name by now.
      learn: async (key: string) => (records.get(name)?.id === id ? this.#setHostKey(name, key) : undefined),
    };
    const claimStore = (): Promise<void> => this.#store.claim(name, id);
    const device: Device = new Device({ name, learntKey, claimStore, onChange }, this.#context);
    // Whether a user is let in does not depend on the schema.
    const policy = new MountPolicy(this.#context.accessControl, local.schema, name);
    const member = { device, entry: undefined, policy, reach: () => device.reach() };
    this.#members.set(name, member);
    return member;
  }

  #remove(name: string): void {
    const member = this.#members.get(name);
    this.#options.records.set(name, undefined);
    if (member === undefined || this.#isClosed) return;
    this.#members.delete(name);
    this.#store.release(name, member.device.close('It has been removed.')).catch((error) => {
      this.#context.logger.warn({ err: error, device: name }, "Could not delete a device's logs");
    });
  }

  async #setHostKey(name: string, hostKey: string | undefined): Promise<void> {
    const { records } = this.#options;
    const [record, member] = [records.get(name), this.#members.get(name)];
    if (record === undefined || member === undefined) return;
    records.set(name, { ...record, hostKey });
    this.#show(member.device);
    await records.save();
  }

  #show(device: Device): void {
    const { local, records } = this.#options;
    if (this.#isClosed || this.#members.get(device.name)?.device !== device) return;
    showState(local, device, records.get(device.name)?.hostKey);
  }
}
