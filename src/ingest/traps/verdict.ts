import type { Sender } from '../sender.js';
import type { Reason } from '../tally.js';
import type { NotificationPdu } from './read-pdu.js';

/** What a security model makes of a message. */
export type Verdict = Admission | Refusal;

export interface Admission {
  /** Each has the credentials that the message has. */
  readonly senders: readonly Sender[];
  readonly pdu: NotificationPdu;
  /** For an inform, once it is stored. */
  readonly response: Buffer | undefined;
}

export interface Refusal {
  /** Undefined for a step of discovery, which is no fault. */
  readonly reason: Reason | undefined;
  readonly reply?: Buffer | undefined;
}
