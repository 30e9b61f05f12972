import type { Varbind } from 'net-snmp';
import type { Edit } from '../../data/edit.js';
import type { BranchNode } from '../../data/node.js';
import { quote, RestconfError } from '../../errors.js';
import type { Datastore, Transition } from '../../mount/datastore-adapter.js';
import type {
  DeviceSession,
  DeviceTraits,
  DeviceTransaction,
  LinkContext,
  Reading,
  Scope,
  SessionListener,
} from '../device/device-session.js';
import { BatchSize } from './fetching/batch-size.js';
import { fetchBindings } from './fetching/fetch-bindings.js';
import { type Agent, Fetcher } from './fetching/fetcher.js';
import { RequestQueue } from './fetching/request-queue.js';
import { Liveness } from './liveness.js';
import type { Binding, MibMapping } from './mib-mapping.js';
import { setError } from './set-error.js';
import { showsCommunity } from './shows-community.js';
import type { AgentClient } from './wire/agent-client.js';
import { varbindOf } from './wire/varbinds.js';

/** A UDP datagram holds 65,507 bytes, and the rest is left for the message's header. */
const MOST_SET_BYTES = 64_000;

/** An agent that has answered, seen through a set of MIBs. */
export class SnmpSession implements DeviceSession {
  readonly traits: DeviceTraits = {
    canWrite: true,
    canConfirm: false,
    announcesChanges: false,
    shortestPeriodMs: 1000,
  };
  readonly #mapping: MibMapping;
  readonly #agent: Agent;
  #liveness: Liveness | undefined;

  constructor(client: AgentClient, mapping: MibMapping, context: LinkContext) {
    this.#mapping = mapping;
    this.#agent = {
      client,
      context,
      queue: new RequestQueue(context.name),
      batchSize: new BatchSize(),
      onUnanswered: () => this.#liveness?.check(),
    };
  }

  get mapping(): MibMapping {
    return this.#mapping;
  }

  get schema(): DeviceSession['schema'] {
    return this.#mapping.schema;
  }

  get warnings(): readonly string[] {
    const { skipped } = this.#agent.client;
    if (skipped === 0) return this.#mapping.warnings;
    return [...this.#mapping.warnings, `Datagrams skipped as malformed or as answering no request: ${skipped}.`];
  }

  listen(listener: SessionListener): void {
    this.#liveness = new Liveness(this.#agent.client, this.#agent.context, (error) => listener.onLost(error));
  }

  async read(datastore: Datastore, scope: Scope): Promise<Reading> {
    const fetcher = new Fetcher(this.#agent);
    const { security } = this.#agent.client;
    const reading = await this.#mapping.read(scope, datastore === 'running', {
      fetch: async (what) => (await fetchBindings(what, fetcher)).filter((it) => !showsCommunity(it, security)),
      missed: fetcher.missed,
      refuse: (reason) => fetcher.refuse(reason),
    });
    return fetcher.missed.size > 0 ? { ...reading, isIncomplete: true } : reading;
  }

  foresee(before: BranchNode, edits: readonly Edit[]): Transition {
    return this.#mapping.foresee(before, edits);
  }

  async rehearse(transaction: DeviceTransaction): Promise<Transition> {
    return (await this.#prepare(transaction)).transition;
  }

  /** SNMP has no lock, so another manager may write between the read and the SET. */
  async write(transaction: DeviceTransaction): Promise<Transition> {
    const { transition, varbinds } = await this.#prepare(transaction);
    if (varbinds.length > 0) await this.#set(varbinds);
    return transition;
  }

  async invoke(): Promise<BranchNode> {
    const message = `The device ${quote(this.#agent.context.name)} speaks SNMP, which has no operations.`;
    throw new RestconfError('operation-not-supported', message);
  }

  async close(): Promise<void> {
    this.#liveness?.stop();
    this.#agent.client.close();
  }

  async #prepare({ scope, plan }: DeviceTransaction): Promise<{ transition: Transition; varbinds: Varbind[] }> {
    const transition = plan((await this.read('running', scope)).root);
    const bindings = this.#mapping.bindingsFor(transition.changes);
    if (bindings.reduce((bytes, binding) => bytes + mostBytesOf(binding), 0) > MOST_SET_BYTES) {
      throw new RestconfError('too-big', 'The edit does not fit in one SNMP message. Make it in smaller parts.');
    }
    return { transition, varbinds: bindings.map(varbindOf) };
  }

  /** One SET, which the agent carries out whole or not at all (RFC 3416 §4.2.5). */
  async #set(varbinds: readonly Varbind[]): Promise<void> {
    const { client, context, onUnanswered } = this.#agent;
    const { status, culprit } = await client.exchange({ kind: 'set', varbinds }).catch((error) => {
      onUnanswered();
      throw error;
    });
    if (status === 'noError') return;
    const oid = varbinds[varbinds.length === 1 ? 0 : culprit]?.oid;
    throw setError(context.name, status, oid === undefined ? undefined : this.#mapping.pathOf(oid));
  }
}

/** An OID's text is never shorter than its encoding, a number has 9 bytes at most, and three headers have 12. */
function mostBytesOf({ oid, value: { value } }: Binding): number {
  return 12 + oid.length + (typeof value === 'number' || typeof value === 'bigint' ? 9 : value.length);
}
