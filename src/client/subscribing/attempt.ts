import { connectionError, malformedReply } from '../failures.js';
import type { Transport } from '../transport.js';
import { EventParser, type ServerEvent } from './event-parser.js';
import { ACCEPT_EVENTS } from './subscription.js';

/** Three of the gateway's keep-alives. */
const LONGEST_SILENCE_MS = 45_000;

/** One connection of a subscriber. It is given up when the caller aborts, or the gateway falls silent. */
export class Attempt {
  readonly #transport: Transport;
  readonly #callerSignal: AbortSignal | undefined;
  readonly #controller = new AbortController();

  constructor(transport: Transport, signal: AbortSignal | undefined) {
    this.#transport = transport;
    this.#callerSignal = signal;
    signal?.addEventListener('abort', this.close);
    if (signal?.aborted) this.close();
  }

  readonly close = (): void => {
    this.#callerSignal?.removeEventListener('abort', this.close);
    this.#controller.abort();
  };

  /** Only time spent waiting for the gateway counts as silence, so the caller's loop can be as slow as it likes. */
  async wait<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const timer = setTimeout(() => {
      this.#controller.abort(
        connectionError(`${this.#transport.origin} was silent for ${LONGEST_SILENCE_MS / 1000} s`),
      );
    }, LONGEST_SILENCE_MS);
    try {
      return await work(this.#controller.signal);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Resolves once the stream is open. Its events are read only as they are asked for. */
  async listen(target: string, lastEventId: string | undefined): Promise<AsyncIterable<ServerEvent>> {
    const headers = { ...ACCEPT_EVENTS, ...(lastEventId !== undefined && { 'last-event-id': lastEventId }) };
    const response = await this.wait((signal) => this.#transport.open({ method: 'GET', target, headers, signal }));
    if (response.body === null || !response.headers.get('content-type')?.startsWith(ACCEPT_EVENTS.accept)) {
      throw malformedReply(response.status, `The reply of ${this.#transport.origin} is not an event stream.`);
    }
    return this.#read(response.body);
  }

  async *#read(body: ReadableStream<Uint8Array>): AsyncGenerator<ServerEvent> {
    const reader = body.getReader();
    const decoder = new TextDecoder();
    const parser = new EventParser();
    const { signal } = this.#controller;
    for (;;) {
      const { done, value } = await this.wait(() => reader.read()).catch((error) => {
        signal.throwIfAborted();
        throw connectionError(`The connection to ${this.#transport.origin} was lost`, error);
      });
      if (done) return;
      for (const event of parser.push(decoder.decode(value, { stream: true }))) {
        signal.throwIfAborted();
        yield event;
      }
    }
  }
}
