import type { Socket } from 'node:dgram';
import { type Callback, RequestTimedOutError, ResponseInvalidError, type Varbind } from 'net-snmp';
import { quote, RestconfError } from '../../../errors.js';
import { badReplyError, timeoutError, unknownOutcomeError, unreachableError } from '../../device/device-errors.js';
import type { LinkContext } from '../../device/device-session.js';
import type { Oid } from '../mib-mapping.js';
import type { SnmpSettings } from '../snmp-settings.js';
import { ERROR_STATUSES, type ErrorStatus } from './error-status.js';
import { GuardedSession } from './guarded-session.js';
import { reasonOfSocketError } from './open-socket.js';
import { refusalOf } from './refusal-of.js';

export type AgentRequest =
  | { readonly kind: 'get' | 'get-next'; readonly oids: readonly Oid[] }
  | { readonly kind: 'get-bulk'; readonly oids: readonly Oid[]; readonly repetitions: number }
  | { readonly kind: 'set'; readonly varbinds: readonly Varbind[] };

export interface AgentReply {
  readonly status: ErrorStatus;
  /** Which of the request's varbinds the status is about, from 0. The agent may give any number. */
  readonly culprit: number;
  readonly varbinds: readonly Varbind[];
  readonly bytes: number;
}

const FIRST_RESEND_MS = 1000;

/** Exchanges with one agent, each of which settles within the timeout. All but a SET is sent again if it gets no reply. */
export class AgentClient {
  /** Datagrams that were malformed, or no reply to a request of ours. */
  skipped = 0;
  /** When the last reply came. */
  heardAt = 0;
  readonly security: SnmpSettings['security'];
  readonly #socket: Socket;
  readonly #context: LinkContext;
  readonly #session: GuardedSession;
  /** For each exchange under way, what ends it for a reason. */
  readonly #exchanges = new Set<(reason: string) => void>();
  #roundTripMs = 0;
  #closedFor: string | undefined;

  /** It takes over the socket, which is connected. */
  constructor(socket: Socket, security: SnmpSettings['security'], context: LinkContext) {
    this.security = security;
    this.#socket = socket;
    this.#context = context;
    this.#session = new GuardedSession(socket, security, context.timeoutMs, () => this.#skip());
    socket.on('error', (error) => this.#interruptAll(reasonOfSocketError(error)));
  }

  get knowsEngine(): boolean {
    return this.#session.knowsEngine;
  }

  exchange(request: AgentRequest): Promise<AgentReply> {
    const { name, clock, timeoutMs } = this.#context;
    if (this.#closedFor !== undefined) return Promise.reject(unreachableError(name, this.#closedFor));
    const isSet = request.kind === 'set';
    const startedAt = clock.now();
    const skippedBefore = this.skipped;

    return new Promise((resolve, reject) => {
      let cancelTimer = (): void => {};
      let hasRediscovered = false;
      const end = (outcome: AgentReply | RestconfError): void => {
        cancelTimer();
        this.#exchanges.delete(interrupt);
        if (outcome instanceof RestconfError) reject(outcome);
        else resolve(outcome);
      };
      const interrupt = (reason: string): void => end((isSet ? unknownOutcomeError : unreachableError)(name, reason));

      const hear: Callback = (error, pdu) => {
        if (!this.#exchanges.has(interrupt) || error instanceof RequestTimedOutError) return;
        if (pdu !== undefined) {
          this.heardAt = clock.now();
          this.#roundTripMs = this.heardAt - startedAt;
          const status = ERROR_STATUSES[pdu.errorStatus] ?? 'genErr';
          end({ status, culprit: pdu.errorIndex - 1, varbinds: pdu.varbinds, bytes: this.#session.replyBytes });
          return;
        }
        if (!(error instanceof ResponseInvalidError)) {
          // It was not sent. The cause may be an engine's numbers that are out of range.
          this.#session.forgetEngine();
          end(new RestconfError('operation-failed', `A request to the device ${quote(name)} cannot be encoded.`));
          return;
        }
        const refusal = refusalOf(error);
        if (refusal === undefined) {
          this.#skip();
        } else if (refusal.isOutOfStep && !isSet && !hasRediscovered) {
          hasRediscovered = true;
          this.#session.forgetEngine();
          this.#send(request, hear);
        } else {
          // For a SET too: a Report bears no proof that it is the agent's only answer.
          interrupt(refusal.reason);
        }
      };

      // A reply to any of the sendings will do, so a slow agent loses nothing by them.
      const sendAndWait = (waitMs: number, leftMs: number): void => {
        cancelTimer = clock.after(Math.min(waitMs, leftMs), () => {
          if (waitMs < leftMs) sendAndWait(2 * waitMs, leftMs - waitMs);
          else end(this.#silenceError(isSet, this.skipped - skippedBefore));
        });
        this.#send(request, hear);
      };
      this.#exchanges.add(interrupt);
      // With a quarter at most, there are three sendings or more.
      const firstWaitMs = Math.min(Math.max(FIRST_RESEND_MS, 1.5 * this.#roundTripMs), timeoutMs / 4);
      sendAndWait(isSet ? timeoutMs : firstWaitMs, timeoutMs);
    });
  }

  /** What is under way, and all that is asked later, fails for this reason. */
  close(reason = 'The session with it has ended.'): void {
    if (this.#closedFor !== undefined) return;
    this.#closedFor = reason;
    this.#interruptAll(reason);
    this.#session.cancelRequests(new Error(reason));
    this.#socket.close();
  }

  #send(request: AgentRequest, callback: Callback): void {
    const { security } = this;
    const session = this.#session;
    if (security.version !== 'v3') {
      session.community = (request.kind === 'set' ? security.writeCommunity : undefined) ?? security.community;
    }
    if (request.kind === 'set') session.set(request.varbinds, callback);
    else if (request.kind === 'get-bulk') session.getBulk(request.oids, 0, request.repetitions, callback);
    else if (request.kind === 'get') session.get(request.oids, callback);
    else session.getNext(request.oids, callback);
  }

  #silenceError(isSet: boolean, skipped: number): RestconfError {
    const { name, timeoutMs } = this.#context;
    if (isSet) {
      const hint = this.security.version === 'v3' ? '' : ' An agent is also silent if the write community is wrong.';
      return unknownOutcomeError(name, `No reply came within ${timeoutMs} ms.${hint}`);
    }
    if (skipped === 0) return timeoutError(name, timeoutMs);
    return badReplyError(
      name,
      `Within ${timeoutMs} ms it sent only datagrams that are malformed or answer no request.`,
    );
  }

  #interruptAll(reason: string): void {
    for (const interrupt of this.#exchanges) interrupt(reason);
  }

  #skip(): void {
    this.skipped++;
    // At 1, 10, 100 and so on, so that a flood cannot fill the log.
    if (!/^10*$/.test(String(this.skipped))) return;
    const { name, logger } = this.#context;
    logger.warn(
      { device: name, count: this.skipped },
      'Skipped SNMP datagrams that are malformed or answer no request',
    );
  }
}
