import type { Duplex } from 'node:stream';
import type { XmlElement } from '../../../data/document.js';
import { messageOf, quote } from '../../../errors.js';
import { badReplyError, timeoutError, unreachableError } from '../../device/device-errors.js';
import type { LinkContext } from '../../device/device-session.js';
import { ChunkedReader, frameInChunks } from '../framing/chunked.js';
import { EndOfMessageReader, frameWithDelimiter } from '../framing/end-of-message.js';
import type { Frame, FrameReader } from '../framing/frame.js';
import type { NetconfClient } from '../netconf-client.js';
import { BASE_NAMESPACE, childrenNamed } from './elements.js';
import { errorOfReply } from './error-of-reply.js';
import { type Hello, OUR_HELLO, readHello } from './hello.js';
import { guessMessageId, parseMessage } from './parse-message.js';
import { RequestQueue } from './request-queue.js';

export type ClientContext = Pick<LinkContext, 'name' | 'clock' | 'timeoutMs' | 'mostReplyBytes'>;

export interface ExchangeOptions {
  /** XML for the `rpc` element. */
  readonly attributes?: string | undefined;
  readonly isUrgent?: boolean;
  /** From this call on, the device may act on the request, whatever becomes of the reply. */
  readonly onSent?: () => void;
}

/**
 * One NETCONF session on a channel. A reply that is late ends it, since the device would answer nothing else first, and
 * the end frees its locks. A reply that cannot be read fails its own request alone.
 */
export class RpcClient implements NetconfClient {
  /** Resolves to the reason when the session is over. */
  readonly ended: Promise<unknown>;
  readonly #channel: Duplex;
  readonly #context: ClientContext;
  readonly #requests: RequestQueue;
  readonly #listeners = new Set<(notification: XmlElement) => void>();
  readonly #onHello: (hello: Hello) => void;
  #onEnd: (error: unknown) => void = () => {};
  #reader: FrameReader;
  #hello: Hello | undefined;
  #end: { readonly error: unknown } | undefined;

  /** Exchanges the hellos. */
  static open(channel: Duplex, context: ClientContext): Promise<RpcClient> {
    const { name, clock, timeoutMs } = context;
    return new Promise((resolve, reject) => {
      const client = new RpcClient(channel, context, ({ pauseMs }) => {
        cancel();
        if (pauseMs === 0) resolve(client);
        else cancel = clock.after(pauseMs, () => resolve(client));
      });
      let cancel = clock.after(timeoutMs, () => client.end(timeoutError(name, timeoutMs)));
      client.ended.then(reject).then(() => cancel());
    });
  }

  private constructor(channel: Duplex, context: ClientContext, onHello: (hello: Hello) => void) {
    this.#channel = channel;
    this.#context = context;
    this.#onHello = onHello;
    this.#reader = new EndOfMessageReader(context.mostReplyBytes);
    this.#requests = new RequestQueue(context, (error) => this.end(error));
    this.ended = new Promise((resolve) => {
      this.#onEnd = resolve;
    });
    const lose = (): void => this.end(unreachableError(context.name, 'It ended the NETCONF session.'));
    channel.on('data', (bytes: Buffer) => this.#read(bytes));
    channel.on('error', lose).on('end', lose).on('close', lose);
    channel.write(frameWithDelimiter(OUR_HELLO));
  }

  get capabilities(): readonly string[] {
    return this.#hello?.capabilities ?? [];
  }

  async rpc(operation: string, attributes?: string): Promise<XmlElement> {
    const reply = await this.exchange(operation, { attributes });
    const error = errorOfReply(reply, this.#context.name);
    if (error !== undefined) throw error;
    return reply;
  }

  /** Gives the `rpc-reply`, whatever it says. */
  exchange(operation: string, { attributes, isUrgent = false, onSent }: ExchangeOptions = {}): Promise<XmlElement> {
    if (this.#end !== undefined) return Promise.reject(this.#end.error);
    const frame = this.#hello?.isChunked ? frameInChunks : frameWithDelimiter;
    const send = (id: string): void => {
      const more = attributes ? ` ${attributes.trim()}` : '';
      onSent?.();
      this.#channel.write(frame(`<rpc message-id="${id}" xmlns="${BASE_NAMESPACE}"${more}>${operation}</rpc>`));
    };
    return new Promise((resolve, reject) => this.#requests.add({ isUrgent, send, resolve, reject }));
  }

  onNotification(listener: (notification: XmlElement) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Fails all requests, now and later, with the first reason given. */
  end(error: unknown): void {
    if (this.#end !== undefined) return;
    this.#end = { error };
    this.#requests.rejectAll(error);
    this.#channel.destroy();
    this.#onEnd(error);
  }

  #read(bytes: Buffer): void {
    try {
      for (let unread = bytes; unread.length > 0 && this.#end === undefined; ) {
        const { frame, rest } = this.#reader.read(unread);
        unread = rest;
        if (frame !== undefined) this.#receive(frame);
      }
    } catch (error) {
      this.end(badReplyError(this.#context.name, messageOf(error)));
    }
  }

  #receive(frame: Frame): void {
    const message = this.#parse(frame);
    if (message === undefined) return;
    if (this.#hello === undefined) {
      this.#hello = readHello(message);
      if (this.#hello.isChunked) this.#reader = new ChunkedReader(this.#context.mostReplyBytes);
      this.#onHello(this.#hello);
    } else if (message.name === 'notification') {
      for (const listener of this.#listeners) listener(message);
    } else {
      this.#answer(message);
    }
  }

  #parse(frame: Frame): XmlElement | undefined {
    try {
      return parseMessage(frame, this.#context.mostReplyBytes);
    } catch (error) {
      const request = this.#requests.take(guessMessageId(frame));
      if (request === undefined) throw error;
      request.reject(badReplyError(this.#context.name, messageOf(error)));
      return undefined;
    }
  }

  /** RFC 6241 §4.3: a device that could not read a request refuses it without its id. */
  #answer(reply: XmlElement): void {
    const id = reply.attributes.find(({ name }) => name === 'message-id')?.value;
    const meant = id ?? (childrenNamed(reply, 'rpc-error').length > 0 ? this.#requests.oldestId : undefined);
    const request = reply.name === 'rpc-reply' ? this.#requests.take(meant) : undefined;
    if (request !== undefined) request.resolve(reply);
    else this.end(badReplyError(this.#context.name, `Its ${quote(reply.name)} answers no request.`));
  }
}
