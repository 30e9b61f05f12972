import type { Varbind } from 'net-snmp';
import { quote, RestconfError } from '../../../errors.js';
import { badReplyError, unreachableError } from '../../device/device-errors.js';
import type { LinkContext } from '../../device/device-session.js';
import type { Binding, Oid } from '../mib-mapping.js';
import { NOT_AUTHORIZED } from '../probe.js';
import type { AgentClient, AgentReply, AgentRequest } from '../wire/agent-client.js';
import { bindingOf, isAbsent } from '../wire/varbinds.js';
import type { BatchSize } from './batch-size.js';
import type { RequestQueue } from './request-queue.js';

/** What all the reads of one device share. */
export interface Agent {
  readonly client: AgentClient;
  readonly context: LinkContext;
  readonly queue: RequestQueue;
  readonly batchSize: BatchSize;
  readonly onUnanswered: () => void;
}

const TIMEOUTS_PER_READ = 10;

/** The requests of one read, within its bounds on bytes and time. Once one fails, no more are sent. */
export class Fetcher {
  /** As in `BindingSource`. */
  readonly missed = new Set<Oid>();
  readonly #agent: Agent;
  readonly #startedAt: number;
  #bytes = 0;
  #failure: unknown;

  constructor(agent: Agent) {
    this.#agent = agent;
    this.#startedAt = agent.context.clock.now();
  }

  get batchSize(): number {
    return this.#agent.batchSize.value;
  }

  get hasBulk(): boolean {
    return this.#agent.client.security.version !== 'v1';
  }

  ask(request: Exclude<AgentRequest, { kind: 'set' }>): Promise<AgentReply> {
    const { client, context, queue, batchSize, onUnanswered } = this.#agent;
    const asked = request.oids.length * (request.kind === 'get-bulk' ? request.repetitions : 1);
    return queue.run(async () => {
      this.#checkTime();
      if (this.#failure !== undefined) throw this.#failure;
      let reply: AgentReply;
      try {
        reply = await client.exchange(request);
      } catch (error) {
        // The reply may have been too large for the way back.
        batchSize.noteFailure(asked);
        onUnanswered();
        this.#failure = error;
        throw error;
      }
      this.#bytes += reply.bytes;
      if (this.#bytes > context.mostReplyBytes) {
        throw this.refuse(`The read has passed its limit of ${context.mostReplyBytes} bytes. Ask for less at a time.`);
      }
      if (reply.status === 'authorizationError') throw unreachableError(context.name, NOT_AUTHORIZED);
      // RFC 3416 §4.2.3: a reply to GETBULK is cut to fit, even to nothing.
      const isTooBig = reply.status === 'tooBig' || (reply.status === 'noError' && reply.varbinds.length === 0);
      if (isTooBig) batchSize.noteFailure(asked);
      else batchSize.noteSuccess();
      return isTooBig ? { ...reply, status: 'tooBig' } : reply;
    });
  }

  /** Adds the varbind's value to `bindings`, if it has one. */
  collect(varbind: Varbind, bindings: Binding[]): void {
    const binding = bindingOf(varbind);
    if (binding !== undefined) bindings.push(binding);
    else if (!isAbsent(varbind)) this.missed.add(varbind.oid);
  }

  /** Ends the read for a fault in a reply, and gives the error to throw. */
  refuse(reason: string): RestconfError {
    const error = badReplyError(this.#agent.context.name, reason);
    this.#failure = error;
    return error;
  }

  #checkTime(): void {
    const { name, clock, timeoutMs } = this.#agent.context;
    const limitMs = TIMEOUTS_PER_READ * timeoutMs;
    if (clock.now() - this.#startedAt < limitMs) return;
    const message = `The device ${quote(name)} did not finish a read within ${limitMs} ms. Ask for less at a time.`;
    this.#failure ??= new RestconfError('operation-failed', message, { status: 504 });
  }
}
