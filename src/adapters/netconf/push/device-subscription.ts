import type { XmlElement } from '../../../data/document.js';
import type { Schema } from '../../../yang/schema.js';
import type { LinkContext, PushListener, PushRequest } from '../../device/device-session.js';
import type { NetconfClient } from '../netconf-client.js';
import { isPartial, Mirror } from './mirror.js';
import { deleteRequest, resyncRequest } from './push-requests.js';

export type PushContext = Pick<LinkContext, 'clock' | 'logger' | 'timeoutMs'>;

/** Without a good patch between them. */
const MOST_FAULTS = 3;
const MOST_PERIODS_MISSED = 3;
/** A device need not tell of every change to its state (RFC 8641 §3.6), so that is asked for again this often. */
const REFRESH_MS = 10_000;
/** After any of these, the device no longer sends what was asked for. */
const ENDS = ['subscription-suspended', 'subscription-terminated', 'subscription-completed', 'subscription-modified'];

/** One YANG-Push subscription that a device has accepted. */
export class DeviceSubscription {
  readonly #id: string;
  readonly #client: NetconfClient;
  readonly #request: PushRequest;
  readonly #listener: PushListener;
  readonly #context: PushContext;
  readonly #mirror: Mirror;
  #state: 'syncing' | 'following' | 'over' = 'syncing';
  #faults = 0;
  #cancelTimer = (): void => {};

  constructor(
    id: string,
    client: NetconfClient,
    schema: Schema,
    request: PushRequest,
    listener: PushListener,
    context: PushContext,
  ) {
    this.#id = id;
    this.#client = client;
    this.#request = request;
    this.#listener = listener;
    this.#context = context;
    this.#mirror = new Mirror(schema, request.datastore);
    this.#expectUpdate();
  }

  /** Takes the content of a notification with this subscription's id. */
  hear(message: XmlElement): void {
    if (this.#state === 'over') return;
    if (message.name === 'push-update') this.#hearUpdate(message);
    else if (message.name === 'push-change-update') this.#hearPatch(message);
    else if (ENDS.includes(message.name)) this.end(`it sent ${message.name}`);
  }

  stop(): void {
    if (this.#state === 'over') return;
    this.#state = 'over';
    this.#cancelTimer();
    // It fails only where the subscription or the whole session is gone already.
    this.#client.rpc(deleteRequest(this.#id)).catch(() => {});
  }

  end(reason: string): void {
    if (this.#state === 'over') return;
    this.#context.logger.info(`The device's YANG-Push subscription ${this.#id} is given up: ${reason}.`);
    this.stop();
    this.#listener.onEnd();
  }

  #hearUpdate(update: XmlElement): void {
    const { datastore, periodMs } = this.#request;
    if (periodMs === undefined && isPartial(update)) {
      this.#recover();
      return;
    }
    this.#state = 'following';
    this.#cancelTimer();
    if (periodMs !== undefined) this.#expectUpdate(periodMs * MOST_PERIODS_MISSED);
    else if (datastore === 'operational')
      this.#cancelTimer = this.#context.clock.after(REFRESH_MS, () => this.#resync());
    this.#listener.onReading(this.#mirror.replace(update));
  }

  #hearPatch(update: XmlElement): void {
    if (this.#state === 'syncing') {
      this.#mirror.skip(update);
      return;
    }
    const reading = this.#mirror.patch(update);
    if (reading !== 'missed') this.#faults = 0;
    if (reading === 'missed') this.#recover();
    else if (reading === 'in-doubt') this.#resync();
    else this.#listener.onReading(reading);
  }

  #recover(): void {
    this.#faults += 1;
    if (this.#faults > MOST_FAULTS) this.end('its updates cannot be followed');
    else this.#resync();
  }

  #resync(): void {
    this.#state = 'syncing';
    this.#expectUpdate();
    this.#client.rpc(resyncRequest(this.#id)).catch(() => this.end('it would not resync'));
  }

  #expectUpdate(dueInMs = 0): void {
    const delay = dueInMs + this.#context.timeoutMs;
    this.#cancelTimer();
    this.#cancelTimer = this.#context.clock.after(delay, () => this.end(`no push-update came within ${delay} ms`));
  }
}
