import type { Trap } from '../../adapters/snmp/mib-mapping.js';
import { formatTime } from '../../clock.js';
import { Backlog } from '../backlog.js';
import type { IngestContext } from '../ingest-context.js';
import { preferring, type Sender, type Source } from '../sender.js';
import { Tally } from '../tally.js';
import { admitByCommunity } from './admit-by-community.js';
import type { OwnEngine } from './boot-engine.js';
import { Prompts } from './prompts.js';
import { readMessage } from './read-message.js';
import { RecentInforms } from './recent-informs.js';
import { UserSecurityModel } from './user-security-model.js';
import type { Verdict } from './verdict.js';
import { withoutSecrets } from './without-secrets.js';

/** What a binding is taken to hold once it is a node. */
const BYTES_AROUND_A_BINDING = 256;

/** From a datagram to its device's stream, with no socket. */
export class TrapReceiver {
  readonly tally: Tally;
  readonly #context: IngestContext;
  readonly #usm: UserSecurityModel;
  readonly #backlog: Backlog;
  readonly #informs: RecentInforms;
  readonly #prompts: Prompts;

  constructor(ownEngine: OwnEngine, context: IngestContext) {
    const { clock, logger } = context;
    this.#context = context;
    this.tally = new Tally('a trap or an inform', clock, logger);
    this.#usm = new UserSecurityModel(ownEngine, clock);
    this.#backlog = new Backlog(this.tally);
    this.#informs = new RecentInforms(clock, () => this.tally.count('repeated'));
    this.#prompts = new Prompts(clock);
  }

  /** Gives the reply, if one is due, when the datagram is stored or skipped. It never rejects. */
  async receive(datagram: Buffer, source: Source): Promise<Buffer | undefined> {
    this.tally.count('received');
    try {
      return await this.#receive(datagram, source);
    } catch (err) {
      this.tally.skip('failed', { source: source.address, err });
      return undefined;
    }
  }

  async close(): Promise<void> {
    this.#prompts.stop();
    await this.#backlog.settle();
  }

  async #receive(datagram: Buffer, { address, port }: Source): Promise<Buffer | undefined> {
    const candidates = this.#context.findSenders(address);
    const verdict = this.#judge(datagram, candidates);
    if ('reason' in verdict) {
      if (verdict.reason !== undefined) this.tally.skip(verdict.reason, { source: address });
      return verdict.reply;
    }
    const { inform } = verdict.pdu;
    const trap = withoutSecrets(verdict.pdu.trap, [...new Set(candidates.flatMap(({ secrets }) => secrets))]);
    const outcomes = preferring(verdict.senders, ({ snmp }) => snmp?.port === port).map((sender) => {
      const store = (): Promise<boolean> => this.#store(sender, trap, address, datagram.length);
      return inform === undefined ? store() : this.#informs.storeOnce(sender, inform, store);
    });
    return (await Promise.all(outcomes)).every(Boolean) ? verdict.response : undefined;
  }

  #judge(datagram: Buffer, candidates: readonly Sender[]): Verdict {
    if (!candidates.some(({ snmp }) => snmp !== undefined)) return { reason: 'unknown-sender' };
    let message: ReturnType<typeof readMessage>;
    try {
      message = readMessage(datagram);
    } catch (error) {
      if (error instanceof RangeError) return { reason: 'malformed' };
      throw error;
    }
    return message.version === 3 ? this.#usm.admit(message, candidates) : admitByCommunity(message, candidates);
  }

  async #store(sender: Sender, trap: Trap, source: string, size: number): Promise<boolean> {
    const { name: device, site } = sender;
    const mapping = site?.mapping;
    if (site === undefined || mapping === undefined) {
      this.tally.skip('device-not-ready', { source, device });
      return false;
    }
    this.#prompts.prompt(sender);
    return this.#backlog.add(site.netconf, {
      source,
      device,
      bytes: size + trap.bindings.length * BYTES_AROUND_A_BINDING,
      makeEvent: () => mapping.notificationOf(trap, formatTime(this.#context.clock.now())),
    });
  }
}
