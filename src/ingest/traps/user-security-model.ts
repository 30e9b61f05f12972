import type { UserSecurity } from '../../adapters/snmp/snmp-settings.js';
import { BerReader } from '../../adapters/snmp/wire/ber-reader.js';
import { TAG } from '../../adapters/snmp/wire/tags.js';
import type { Clock } from '../../clock.js';
import { preferring, type Sender } from '../sender.js';
import type { OwnEngine } from './boot-engine.js';
import { EngineTimes, TIME_WINDOW_SECONDS } from './engine-times.js';
import { LEVEL, type UserMessage } from './read-message.js';
import { type NotificationPdu, readPdu } from './read-pdu.js';
import { decrypt, isSignedWith } from './usm-keys.js';
import type { Refusal, Verdict } from './verdict.js';
import {
  type Context,
  LONGEST_DATAGRAM,
  levelOf,
  reportPdu,
  responsePdu,
  type UsmFault,
  userReply,
} from './write-reply.js';

interface User {
  readonly sender: Sender;
  readonly security: UserSecurity;
}

interface Opened extends User {
  readonly context: Context;
  readonly pdu: NotificationPdu;
}

/**
 * RFC 3414 §3.2, with a table of users for each address. net-snmp's receiver has one table for all, keeps no time window,
 * and answers an inform before it passes it on, so only its ciphers are used.
 */
export class UserSecurityModel {
  readonly #ownEngine: OwnEngine;
  readonly #times: EngineTimes;
  readonly #faults = new Map<UsmFault, number>();

  constructor(ownEngine: OwnEngine, clock: Clock) {
    this.#ownEngine = ownEngine;
    this.#times = new EngineTimes(clock);
  }

  admit(message: UserMessage, candidates: readonly Sender[]): Verdict {
    const { engine, level } = message;
    const users = candidates.flatMap((sender) => {
      const security = sender.snmp?.security;
      return security?.version === 'v3' ? [{ sender, security }] : [];
    });
    if (users.length === 0) return { reason: 'wrong-credentials' };
    if (engine.id.length === 0) return message.isReportable ? this.#refuse(message, 'engine') : { reason: 'malformed' };
    const named = users.filter(({ security }) => message.user.equals(Buffer.from(security.user)));
    if (named.length === 0) return this.#refuse(message, 'user');
    const isSigned = level !== LEVEL.noAuthNoPriv;
    const authentic = named.filter(({ security: { auth } }) => !isSigned || (auth && isSignedWith(message, auth)));
    const [first] = authentic;
    if (first === undefined) return this.#refuse(message, 'digest');

    const own = this.#ownEngine();
    const isToUs = own.id.equals(engine.id);
    if (isSigned && isToUs && (engine.boots !== own.boots || Math.abs(engine.time - own.time) > TIME_WINDOW_SECONDS)) {
      return this.#refuse(message, 'time', { ...first.security, privacy: undefined });
    }
    const atLevel = authentic.filter(({ security }) => levelOf(security) === level);
    if (atLevel.length === 0) return this.#refuse(message, 'level');
    const faults = atLevel.map(({ sender }) => (isSigned && !isToUs ? this.#times.judge(sender, engine) : undefined));
    const timely = atLevel.filter((_user, index) => faults[index] === undefined);
    return timely.length === 0 ? { reason: faults[0] } : this.#open(message, timely, isToUs);
  }

  #open(message: UserMessage, users: readonly User[], isToUs: boolean): Verdict {
    const opened = preferring(
      users.flatMap((user) => openAs(user, message) ?? []),
      ({ context, security }) => context.name.toString() === security.context,
    );
    const [first] = opened;
    if (first === undefined) {
      return message.level === LEVEL.authPriv ? this.#refuse(message, 'decryption') : { reason: 'malformed' };
    }
    const { pdu, context, security } = first;
    const senders = opened.map(({ sender }) => sender);
    if (pdu.inform === undefined) return { senders, pdu, response: undefined };
    if (!isToUs) return { ...this.#refuse(message, 'engine'), reason: 'wrong-credentials' };
    const wrap = (reply: Buffer): Buffer => userReply(message, this.#ownEngine(), context, reply, security);
    const response = wrap(responsePdu(pdu.inform));
    if (response.length <= Math.min(message.mostBytes, LONGEST_DATAGRAM)) return { senders, pdu, response };
    return { reason: 'malformed', reply: wrap(responsePdu(pdu.inform, true)) };
  }

  /** The reports of an unknown engine and of a wrong time are how a sender learns ours (RFC 3414 §4). */
  #refuse(message: UserMessage, fault: UsmFault, security?: UserSecurity): Refusal {
    const count = (this.#faults.get(fault) ?? 0) + 1;
    this.#faults.set(fault, count);
    if (!message.isReportable) return { reason: fault === 'time' ? 'stale' : 'wrong-credentials' };
    const own = this.#ownEngine();
    const context = { engineId: own.id, name: Buffer.alloc(0) };
    const reply = userReply(message, own, context, reportPdu(message, fault, count), security);
    return { reason: fault === 'engine' || fault === 'time' ? undefined : 'wrong-credentials', reply };
  }
}

function openAs(user: User, message: UserMessage): Opened | undefined {
  try {
    const reader = new BerReader(message.level === LEVEL.authPriv ? decrypt(message, user.security) : message.data);
    const context = { engineId: reader.read(TAG.octets), name: reader.read(TAG.octets) };
    return { ...user, context, pdu: readPdu(reader, false) };
  } catch {
    return undefined;
  }
}
