import type { Notification, SubscribeOptions, Terms } from '../client.js';
import { connectionError, malformedReply } from '../failures.js';
import { nodeNamesOf, objectOf, parseJson, textOf } from '../json.js';
import { RestconfError } from '../restconf-error.js';
import type { Server } from '../server.js';
import { Attempt } from './attempt.js';
import { isToStream } from './describe-terms.js';
import { SN, TERMINATED } from './names.js';
import { Progress } from './progress.js';
import { delayAfter, isPassing, pause } from './retrying.js';
import { deleteSubscription, establishSubscription, type Subscription } from './subscription.js';

/** A connection that lasts this long starts the back-off over. */
const STEADY_MS = 5000;

export function subscribe(server: Server, terms: Terms, options: SubscribeOptions = {}): AsyncGenerator<Notification> {
  return new Subscriber(server, terms, options).run();
}

/** Each connection has a subscription of its own, so a cut, a termination and a restart are one case. */
class Subscriber {
  readonly #server: Server;
  readonly #terms: Terms;
  readonly #options: SubscribeOptions;
  readonly #progress: Progress;
  /** The one that the gateway may still have. */
  #held: Subscription | undefined;
  #openedAt = Infinity;

  constructor(server: Server, terms: Terms, options: SubscribeOptions) {
    this.#server = server;
    this.#terms = terms;
    this.#options = options;
    this.#progress = new Progress(terms);
  }

  async *run(): AsyncGenerator<Notification> {
    const { signal, onStatus } = this.#options;
    const progress = this.#progress;
    if (signal?.aborted) return;
    onStatus?.('connecting');
    try {
      for (let failures = 0; !signal?.aborted; failures += 1) {
        try {
          return yield* this.#connect();
        } catch (error) {
          if (signal?.aborted) return;
          if (!(error instanceof RestconfError)) throw error;
          if (error.status === 401) this.#held = undefined;
          if (error.status === 400 && progress.isOverdue && progress.lastEventId === undefined) return;
          if (!isPassing(error)) throw error;
          onStatus?.('reconnecting', error);
          if (Date.now() - this.#openedAt >= STEADY_MS) failures = 0;
          this.#openedAt = Infinity;
          if (progress.lastEventId === undefined) yield* progress.losePlace();
          await pause(delayAfter(failures, error), signal);
        }
      }
    } finally {
      await this.#letGo();
    }
  }

  /** Returns at the stop-time, and throws at any other end. */
  async *#connect(): AsyncGenerator<Notification> {
    const progress = this.#progress;
    const attempt = new Attempt(this.#server.transport, this.#options.signal);
    try {
      const subscription = yield* this.#establish(attempt);
      await this.#letGo();
      this.#held = subscription;
      const events = await attempt.listen(subscription.target, progress.lastEventId).catch((error) => {
        if (progress.lastEventId !== undefined && isUnknownPlace(error)) return undefined;
        throw error;
      });
      if (events === undefined) {
        yield* progress.losePlace();
        return yield* this.#connect();
      }
      this.#openedAt = Date.now();
      this.#options.onStatus?.('open');
      yield* progress.open(subscription);
      for await (const { data, id } of events) {
        progress.lastEventId = id ?? progress.lastEventId;
        if (data === undefined) continue;
        const notification = parseNotification(data);
        if (notification.name === TERMINATED) throw this.#terminated(notification);
        yield* progress.receive(notification);
      }
      if (this.#terms.stopTime === undefined) throw connectionError('The gateway ended the stream');
    } finally {
      attempt.close();
    }
  }

  async *#establish(attempt: Attempt): AsyncGenerator<Notification, Subscription> {
    const progress = this.#progress;
    const ask = (isResumable: boolean): Promise<Subscription> =>
      attempt.wait((signal) => establishSubscription(this.#server, progress.nextInput(isResumable), signal));
    try {
      return await ask(isToStream(this.#terms));
    } catch (error) {
      const hasNoLog = error instanceof RestconfError && error.appTag === `${SN}:replay-unsupported`;
      if (!hasNoLog || progress.isReplayOwed) throw error;
    }
    yield* progress.losePlace();
    return ask(false);
  }

  /** A shutdown, a kill and a device's new modules all look alike. What is final, the next request will refuse. */
  #terminated({ content }: Notification): RestconfError {
    this.#held = undefined;
    const appTag = textOf(content, 'reason');
    const message = `The gateway ended the subscription: ${appTag?.replace(/^.*:/, '')}.`;
    return new RestconfError(0, [{ type: 'application', tag: 'operation-failed', appTag, message }]);
  }

  async #letGo(): Promise<void> {
    const subscription = this.#held;
    this.#held = undefined;
    if (subscription !== undefined) await deleteSubscription(this.#server, subscription);
  }
}

/** The log is another one, as after a restore. */
function isUnknownPlace(error: unknown): boolean {
  return error instanceof RestconfError && error.status === 400 && error.appTag === undefined;
}

/** RFC 8040 §6.4 */
function parseNotification(text: string): Notification {
  const envelope = objectOf(parseJson(text), 'ietf-restconf:notification') ?? {};
  const eventTime = textOf(envelope, 'eventTime');
  const name = nodeNamesOf(envelope).find((each) => each !== 'eventTime');
  if (eventTime === undefined || name === undefined)
    throw malformedReply(200, 'An event is not a notification in JSON.');
  // A notification within a top-level list comes as that list, with the one entry that leads to it.
  const node = envelope[name];
  return { eventTime, name, content: objectOf(Array.isArray(node) ? node[0] : node) ?? {} };
}
