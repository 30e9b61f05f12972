import type { XmlElement } from '../../data/document.js';
import type { BranchNode } from '../../data/node.js';
import { messageOf } from '../../errors.js';
import type { Datastore, InvokeRequest, Transition } from '../../mount/datastore-adapter.js';
import type { Schema } from '../../yang/schema.js';
import { unreachableError } from '../device/device-errors.js';
import type {
  DeviceSession,
  DeviceTraits,
  DeviceTransaction,
  LinkContext,
  PushListener,
  PushRequest,
  Reading,
  Scope,
  SessionListener,
} from '../device/device-session.js';
import type { Channels } from './channels.js';
import { DataReader } from './data-reader.js';
import { decodeEvent } from './decoding/decode-event.js';
import { invokeOperation } from './invoke-operation.js';
import { meaningOfEvent } from './meaning-of-event.js';
import type { NetconfClient } from './netconf-client.js';
import { startPush } from './push/start-push.js';
import { pushSessionOf } from './push-session-of.js';
import { Requester } from './requester.js';
import { learnSchema } from './schema/learn-schema.js';
import { type EventSubscription, subscribeToEvents } from './subscribe-to-events.js';
import { ConfigWriter } from './writing/config-writer.js';
import type { StartupCopy } from './writing/startup-copy.js';

/** A poll costs a device far more than it costs the gateway. */
const SHORTEST_PERIOD_MS = 1000;
/** A device drops an event without a word, as when its access rules hide it from the gateway (RFC 8341 §3.4.6). */
const DOUBT_AFTER_MS = 60_000;

export class NetconfSession implements DeviceSession {
  readonly schema: Schema;
  readonly #channels: Channels;
  readonly #context: LinkContext;
  readonly #requester: Requester;
  readonly #reader: DataReader;
  readonly #writer: ConfigWriter;
  readonly #startup: StartupCopy;
  readonly #schemaWarnings: readonly string[];
  #events: EventSubscription = {};
  #pushSession: Promise<NetconfClient | undefined> | undefined;
  #listener: SessionListener | undefined;
  #cancelDoubt: (() => void) | undefined;
  #outdate: (error: unknown) => void = () => {};
  /** The session still works, but must make way for a new one. */
  readonly #outdated = new Promise<unknown>((resolve) => {
    this.#outdate = resolve;
  });

  static async open(
    channels: Channels,
    yangFolder: string | undefined,
    startup: StartupCopy,
    context: LinkContext,
  ): Promise<NetconfSession> {
    const client = await channels.open();
    const { schema, warnings } = await learnSchema(client, yangFolder, context);
    const requester = new Requester(context.name, client, schema);
    const session = new NetconfSession(channels, requester, warnings, startup, context);
    session.#events = await subscribeToEvents(client, channels, (notification) => session.#hear(notification));
    return session;
  }

  private constructor(
    channels: Channels,
    requester: Requester,
    warnings: readonly string[],
    startup: StartupCopy,
    context: LinkContext,
  ) {
    this.schema = requester.schema;
    this.#channels = channels;
    this.#context = context;
    this.#requester = requester;
    this.#reader = new DataReader(requester);
    this.#writer = new ConfigWriter(requester, this.#reader, startup, context);
    this.#startup = startup;
    this.#schemaWarnings = warnings;
  }

  get traits(): DeviceTraits {
    const { canWrite, canConfirm } = this.#writer;
    const announcesChanges = this.#events.announcesChanges ?? false;
    return { canWrite, canConfirm, announcesChanges, shortestPeriodMs: SHORTEST_PERIOD_MS };
  }

  get warnings(): readonly string[] {
    return [...this.#schemaWarnings, this.#events.warning, this.#startup.warning].filter((text) => text !== undefined);
  }

  listen(listener: SessionListener): void {
    this.#listener = listener;
    if (this.#events.announcesChanges) this.#doubtLater();
    Promise.race([this.#outdated, this.#channels.ended]).then((error) => {
      const last = this.#listener;
      this.#cancelDoubt?.();
      this.#listener = undefined;
      last?.onLost(error);
    });
  }

  read(datastore: Datastore, scope: Scope): Promise<Reading> {
    return this.#reader.read(datastore, scope);
  }

  readCombined(scope: Scope): Promise<Reading> {
    return this.#reader.read('combined', scope);
  }

  write(transaction: DeviceTransaction): Promise<Transition> {
    return this.#tellingOfWarning(() => this.#writer.write(transaction));
  }

  endPending(how: 'complete' | 'cancel'): Promise<void> {
    return this.#tellingOfWarning(() => this.#writer.endPending(how));
  }

  invoke(request: InvokeRequest): Promise<BranchNode> {
    return invokeOperation(this.#requester, request);
  }

  async push(request: PushRequest, listener: PushListener): Promise<(() => void) | undefined> {
    const main = this.#requester.client;
    this.#pushSession ??= pushSessionOf(main, this.#events.client === main, this.#channels);
    const client = await this.#pushSession;
    return client && startPush(client, this.schema, request, listener, this.#context);
  }

  /** A write may be under way, such as the very one that has changed the modules. */
  async close(): Promise<void> {
    this.#listener = undefined;
    await this.#writer.done;
    return this.#channels.close();
  }

  #tellingOfWarning<Result>(write: () => Promise<Result>): Promise<Result> {
    const { warning } = this.#startup;
    return write().finally(() => {
      if (this.#startup.warning !== warning) this.#listener?.onWarnings?.();
    });
  }

  #doubtLater(): void {
    this.#cancelDoubt = this.#context.clock.after(DOUBT_AFTER_MS, () => {
      this.#doubtLater();
      this.#listener?.onConfigChange();
    });
  }

  #hear(notification: XmlElement): void {
    const meaning = meaningOfEvent(notification);
    if (meaning !== 'end') this.#passOn(notification);
    if (meaning === 'config-change') this.#listener?.onConfigChange();
    else if (meaning === 'schema-change') this.#lose('Its modules have changed, and are being loaded again.');
    else if (meaning === 'end') this.#lose('It ended the subscription to its events.');
  }

  #passOn(notification: XmlElement): void {
    try {
      const event = decodeEvent(notification, this.schema, this.#context.clock.now());
      if (event !== undefined) this.#listener?.onEvent(event);
    } catch (error) {
      this.#context.logger.warn(`An event was skipped. ${messageOf(error)}`);
    }
  }

  #lose(reason: string): void {
    this.#outdate(unreachableError(this.#context.name, reason));
  }
}
