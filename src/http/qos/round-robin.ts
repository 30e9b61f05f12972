import type { Priority } from '../../subscriptions/event-feed.js';

/** The credit that the heaviest flow gets in each round. */
export const QUANTUM_BYTES = 8 * 1024;
/** A light flow takes this much on debt and sits out some rounds, which costs less than many tiny turns. */
const SMALLEST_GRANT = 1024;

export interface Contender {
  /** An ordinary reply has none. Such flows count alike. */
  readonly priority: Priority | undefined;
  /** The turn of its oldest unsent message. It is read only within a cycle of dependencies. */
  readonly nextTurn: number | undefined;
  /** A keep-alive or its end waits behind a message that is partly sent. It is woken when this becomes true. */
  readonly isOverdue: boolean;
}

export interface Grant<Flow> {
  readonly flow: Flow;
  /** Infinite for a flow that has no rival. */
  readonly bytes: number;
  /** In a cycle, the message after this one may be another flow's. */
  readonly isForOneMessage: boolean;
}

interface Entry<Flow> {
  readonly flow: Flow;
  /** In bytes. A flow that took more than it was granted is in debt. */
  credit: number;
  isWaiting: boolean;
  /** The waiting flow that it must let go first. Until then, it is in neither queue. */
  holder: Entry<Flow> | undefined;
  /** The last walk over ancestors that came by. */
  walk: number;
}

/**
 * Decides which flow sends next: deficit round robin in bytes, among those with no waiting ancestor (RFC 8639 §2.3).
 * A decision costs the depth of the chosen flow's ancestry, however many flows are idle.
 */
export class RoundRobin<Flow extends Contender> {
  readonly #entries = new Map<Flow, Entry<Flow>>();
  readonly #byKey = new Map<string, Entry<Flow>>();
  /** Flows that were idle spend what credit they have left ahead of the round, so that a rare event does not wait. */
  readonly #woken = new Set<Entry<Flow>>();
  readonly #round = new Set<Entry<Flow>>();
  readonly #heldBy = new Map<Entry<Flow>, Set<Entry<Flow>>>();
  /** Those that are held back and were found overdue. */
  readonly #overdue = new Set<Entry<Flow>>();
  #heaviest = 1;
  #walks = 0;
  #waitingCount = 0;

  get size(): number {
    return this.#entries.size;
  }

  /** Those that an ancestor holds back are included. */
  get waitingCount(): number {
    return this.#waitingCount;
  }

  /** A flow that is held back and overdue. `next` passes it over like any other that is held. */
  get firstOverdue(): Flow | undefined {
    for (const entry of this.#overdue) {
      if (entry.flow.isOverdue) return entry.flow;
      this.#overdue.delete(entry);
    }
    return undefined;
  }

  /** The first overdue flow becomes the last. */
  rotateOverdue(): void {
    const [first] = this.#overdue;
    if (first === undefined) return;
    this.#overdue.delete(first);
    this.#overdue.add(first);
  }

  add(flow: Flow): void {
    const entry = { flow, credit: 0, isWaiting: false, holder: undefined, walk: 0 };
    this.#entries.set(flow, entry);
    if (flow.priority === undefined) return;
    this.#heaviest = Math.max(this.#heaviest, flow.priority.weight);
    this.#byKey.set(flow.priority.key, entry);
    this.#releaseAll();
  }

  remove(flow: Flow): void {
    this.rest(flow);
    this.#entries.delete(flow);
    if (flow.priority === undefined || this.#byKey.get(flow.priority.key)?.flow !== flow) return;
    this.#byKey.delete(flow.priority.key);
    this.#releaseAll();
  }

  /** The flow has something to send. False if that is no news. */
  wake(flow: Flow): boolean {
    const entry = this.#entries.get(flow);
    if (entry?.holder !== undefined && flow.isOverdue) {
      this.#overdue.add(entry);
      return true;
    }
    if (entry === undefined || entry.isWaiting) return false;
    entry.isWaiting = true;
    this.#waitingCount += 1;
    this.#woken.add(entry);
    return true;
  }

  /** The flow has nothing to send, or cannot send it. Its dependants are free to. */
  rest(flow: Flow): void {
    const entry = this.#entries.get(flow);
    if (entry === undefined || !entry.isWaiting) return;
    entry.isWaiting = false;
    this.#waitingCount -= 1;
    this.#dequeue(entry);
    if (entry.holder !== undefined) this.#heldBy.get(entry.holder)?.delete(entry);
    entry.holder = undefined;
    this.#overdue.delete(entry);
    this.#release(entry);
  }

  /** Undefined if no flow is waiting. A flow keeps its place until it has spent its credit. */
  next(): Grant<Flow> | undefined {
    for (let entry = this.#first(); entry !== undefined; entry = this.#first()) {
      if (entry.credit <= 0) {
        entry.credit += (QUANTUM_BYTES * (entry.flow.priority?.weight ?? this.#heaviest)) / this.#heaviest;
        this.#dequeue(entry);
        this.#round.add(entry);
        continue;
      }
      const { holder, isInCycle } = this.#ancestryOf(entry);
      if (holder === undefined) {
        const hasRival = this.#woken.size + this.#round.size > 1;
        const bytes = hasRival ? Math.max(SMALLEST_GRANT, Math.ceil(entry.credit)) : Infinity;
        return { flow: entry.flow, bytes, isForOneMessage: isInCycle };
      }
      // Or else two flows whose turns have changed could hold each other.
      if (isInCycle) this.#release(entry);
      this.#hold(entry, holder);
    }
    return undefined;
  }

  spend(grant: Grant<Flow>, bytes: number): void {
    const entry = this.#entries.get(grant.flow);
    if (entry === undefined) return;
    if (grant.bytes !== Infinity) entry.credit -= bytes;
    if (grant.isForOneMessage) this.#release(entry);
  }

  #first(): Entry<Flow> | undefined {
    return (this.#woken.size > 0 ? this.#woken : this.#round).values().next().value;
  }

  /** `isInCycle` is true only if another flow of the cycle is waiting too. */
  #ancestryOf(entry: Entry<Flow>): { holder: Entry<Flow> | undefined; isInCycle: boolean } {
    this.#walks += 1;
    entry.walk = this.#walks;
    const waiting: Entry<Flow>[] = [];
    let ancestor = this.#parentOf(entry);
    while (ancestor !== undefined && ancestor.walk !== this.#walks) {
      ancestor.walk = this.#walks;
      if (ancestor.isWaiting) waiting.push(ancestor);
      ancestor = this.#parentOf(ancestor);
    }
    if (ancestor !== entry || waiting.length === 0) return { holder: waiting[0], isInCycle: false };
    const oldest = waiting.reduce((one, other) => (turnOf(other.flow) < turnOf(one.flow) ? other : one), entry);
    return { holder: oldest === entry ? undefined : oldest, isInCycle: true };
  }

  #parentOf({ flow }: Entry<Flow>): Entry<Flow> | undefined {
    const key = flow.priority?.parent;
    return key === undefined ? undefined : this.#byKey.get(key);
  }

  #dequeue(entry: Entry<Flow>): void {
    if (!this.#woken.delete(entry)) this.#round.delete(entry);
  }

  #hold(entry: Entry<Flow>, holder: Entry<Flow>): void {
    this.#dequeue(entry);
    entry.holder = holder;
    if (entry.flow.isOverdue) this.#overdue.add(entry);
    this.#heldBy.set(holder, (this.#heldBy.get(holder) ?? new Set()).add(entry));
  }

  #release(holder: Entry<Flow>): void {
    for (const entry of this.#heldBy.get(holder) ?? []) {
      entry.holder = undefined;
      this.#overdue.delete(entry);
      this.#woken.add(entry);
    }
    this.#heldBy.delete(holder);
  }

  /** A feed that comes or goes can join or break a line of ancestors. */
  #releaseAll(): void {
    for (const holder of this.#heldBy.keys()) this.#release(holder);
  }
}

/** A flow that was woken and shows no message goes first, which finds out whether it has one. */
function turnOf(flow: Contender): number {
  return flow.nextTurn ?? -Infinity;
}
