import type { Logger } from 'pino';
import { unreachableError } from '../../adapters/device/device-errors.js';
import type { DeviceLink, DeviceSession } from '../../adapters/device/device-session.js';
import type { HostKeyPin } from '../../adapters/netconf/netconf-settings.js';
import { quote, RestconfError } from '../../errors.js';
import type { EventStream } from '../../mount/streams/event-stream.js';
import type { Schema } from '../../yang/schema.js';
import { announceNextModules } from '../open-streams.js';
import { compileDeviceSchema } from './compile-device-schema.js';
import type { DeviceContext } from './device-context.js';
import type { DeviceSettings, MissingSecret } from './device-settings.js';
import { closeDeviceSite, type DeviceSite, openSessionSite } from './device-site.js';
import { hearSession } from './hear-session.js';
import { keepConnected } from './keep-connected.js';

/** How long a request waits for a first attempt. */
const LONGEST_WAIT_MS = 5000;
/** How long a removal or a stop waits for the writes under way. */
const EDIT_GRACE_MS = 2000;

export interface DeviceState {
  readonly status: 'connecting' | 'connected' | 'unreachable';
  readonly lastError?: string;
  readonly warnings?: readonly string[];
}

export interface DeviceOptions {
  readonly name: string;
  /** The key that was learnt, not one that is given. */
  readonly learntKey: HostKeyPin;
  /** Makes the store ready for its logs, before each site. */
  claimStore(): Promise<void>;
  /** Its state or its schema has changed. */
  onChange(): void;
}

/** A configured device, from its creation to its removal. */
export class Device {
  readonly name: string;
  /** All that are stored for it, whether or not its settings use them. */
  secrets: readonly string[] = [];
  /** Attempts that have failed, and sessions that were lost. */
  failures = 0;
  readonly #options: DeviceOptions;
  readonly #context: DeviceContext;
  readonly #logger: Logger;
  readonly #waiting = new Set<() => void>();
  #settings: DeviceSettings | MissingSecret | undefined;
  #state: DeviceState = { status: 'connecting' };
  #site: DeviceSite | undefined;
  #stop = new AbortController();
  /** The end of the work under the present settings, which starts once that under the last has ended. */
  #running: Promise<void> = Promise.resolve();

  constructor(options: DeviceOptions, context: DeviceContext) {
    this.name = options.name;
    this.#options = options;
    this.#context = context;
    this.#logger = context.logger.child({ device: options.name });
  }

  get state(): DeviceState {
    return this.#state;
  }

  /** With the secrets. Undefined while one is missing. */
  get settings(): DeviceSettings | undefined {
    return this.#settings === undefined || 'missing' in this.#settings ? undefined : this.#settings;
  }

  /** This and `streams` are there from the first session on, and change with the device's modules. */
  get schema(): Schema | undefined {
    return this.#site?.mount.schema;
  }

  get streams(): ReadonlyMap<string, EventStream> | undefined {
    return this.#site?.mount.streams;
  }

  get site(): DeviceSite | undefined {
    return this.#site;
  }

  configure(settings: DeviceSettings | MissingSecret): void {
    if (JSON.stringify(settings) === JSON.stringify(this.#settings)) return;
    this.#settings = settings;
    this.reconnect();
  }

  reconnect(): void {
    const settings = this.#settings;
    if (settings === undefined) return;
    this.#interrupt('The gateway is connecting to it again.');
    this.#stop = new AbortController();
    const { signal } = this.#stop;
    this.#enter({ status: 'connecting' });
    this.#running = this.#running.then(() => (signal.aborted ? undefined : this.#run(settings, signal)));
  }

  /** Its site, after a short wait if an attempt may yet give it one. Without one, it rejects with status 503. */
  async reach(): Promise<DeviceSite> {
    if (this.#state.status === 'connecting') await this.#awaitOutcome();
    if (this.#site !== undefined) return this.#site;
    const { lastError = 'The gateway is still connecting to it.' } = this.#state;
    if (!lastError.includes(`device ${quote(this.name)}`)) throw unreachableError(this.name, lastError);
    throw new RestconfError('operation-failed', lastError, { status: 503 });
  }

  /** Never rejects. `reason` is a sentence. */
  async close(reason: string): Promise<void> {
    this.#settings = undefined;
    if (this.#site !== undefined) await this.#finishEdits(this.#site);
    this.#interrupt(reason);
    this.#enter({ status: 'unreachable', lastError: reason });
    await this.#running;
    await this.#closeSite();
  }

  #finishEdits({ adapter }: DeviceSite): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.#context.clock.after(EDIT_GRACE_MS, resolve);
      adapter.close().then(resolve, resolve).finally(cancel);
    });
  }

  #interrupt(reason: string): void {
    this.#stop.abort(unreachableError(this.name, reason));
  }

  async #run(settings: DeviceSettings | MissingSecret, signal: AbortSignal): Promise<void> {
    const { clock, random, gates } = this.#context;
    try {
      const link = this.#linkFor(settings, signal);
      await keepConnected({
        link,
        gates: 'callsHome' in settings && settings.callsHome ? undefined : gates,
        clock,
        random,
        signal,
        serve: (session) => this.#serve(session, signal),
        onFailure: (error) => this.#fail(error),
      });
    } catch (error) {
      this.#fail(error);
    }
  }

  #linkFor(settings: DeviceSettings | MissingSecret, signal: AbortSignal): DeviceLink {
    if ('missing' in settings) {
      const reason = `It has no ${settings.missing}: write one. A change of address drops a device's secrets.`;
      throw unreachableError(this.name, reason);
    }
    const { learntKey } = this.#options;
    const { clock, deviceLimits, linkTo } = this.#context;
    const given = settings.protocol === 'netconf' ? settings.hostKey : undefined;
    const hostKey: HostKeyPin = {
      get: async () => given ?? learntKey.get(),
      async learn(key): Promise<void> {
        // An attempt that was given up may have reached another address than the present one.
        signal.throwIfAborted();
        await learntKey.learn(key);
      },
    };
    return linkTo(settings, hostKey, {
      name: this.name,
      clock,
      logger: this.#logger,
      timeoutMs: deviceLimits.deviceTimeoutMs,
      mostReplyBytes: deviceLimits.deviceReplyBytes,
      compile: compileDeviceSchema,
    });
  }

  async #serve(session: DeviceSession, signal: AbortSignal): Promise<void> {
    const hearing = hearSession(session, signal, this.#logger, () => {
      if (this.#state.status === 'connected') this.#enter({ status: 'connected', warnings: session.warnings });
    });
    const { adapter } = await this.#siteFor(session);
    hearing.passTo(adapter);
    if (!signal.aborted) {
      this.#logger.info('Connected to a device');
      this.#enter({ status: 'connected', warnings: session.warnings });
    }
    const error = await hearing.lost;
    // One that is being closed tells its subscribers that they have ended, not that they are suspended.
    if (signal.aborted && this.#settings !== undefined) adapter.lose(error);
    throw error;
  }

  async #siteFor(session: DeviceSession): Promise<DeviceSite> {
    const old = this.#site;
    if (old?.mount.schema === session.schema) {
      old.adapter.use(session);
      return old;
    }
    if (old !== undefined) {
      this.#logger.info("A device's modules have changed");
      // Its subscribers will come back at once, and are to wait for the new site.
      this.#enter({ status: 'connecting' });
      await announceNextModules(this.name, old, session.schema, this.#context);
      await this.#closeSite();
    }
    // Its store is being cleared, which waits for this to end.
    if (this.#settings === undefined) throw unreachableError(this.name, 'It is no longer served.');
    await this.#options.claimStore();
    this.#site = await openSessionSite(this.name, session, this.#context);
    return this.#site;
  }

  async #closeSite(): Promise<void> {
    const site = this.#site;
    this.#site = undefined;
    try {
      if (site !== undefined) await closeDeviceSite(site);
    } catch (error) {
      this.#logger.error({ err: error }, "Could not close a device's streams");
    }
  }

  #fail(error: unknown): void {
    this.failures += 1;
    const isKnown = error instanceof RestconfError;
    const lastError = isKnown ? error.message : 'The gateway met a fault of its own. Its log has the details.';
    this.#site?.adapter.lose(isKnown ? error : unreachableError(this.name, lastError));
    if (lastError === this.#state.lastError) return;
    if (isKnown) this.#logger.warn(lastError);
    else this.#logger.error({ err: error }, 'Could not connect to a device');
    this.#enter({ status: 'unreachable', lastError });
  }

  #enter(state: DeviceState): void {
    this.#state = state;
    this.#options.onChange();
    if (state.status !== 'connecting') for (const wake of [...this.#waiting]) wake();
  }

  #awaitOutcome(): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        cancel();
        this.#waiting.delete(wake);
        resolve();
      };
      const cancel = this.#context.clock.after(LONGEST_WAIT_MS, wake);
      this.#waiting.add(wake);
    });
  }
}
