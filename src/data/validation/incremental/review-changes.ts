import { RestconfError } from '../../../errors.js';
import type { Work } from '../../../work.js';
import type { InstanceSchema } from '../../../yang/schema.js';
import { formatInstanceIdentifier } from '../../../yang/values/instance-identifier.js';
import type { Cursor } from '../../cursor/cursor.js';
import { ListIndexes } from '../../cursor/indexes/list-indexes.js';
import { LONGEST_SCANNED, MOST_CHANGES_AT_ONCE } from '../../cursor/indexes/thresholds.js';
import { walkInstances } from '../../cursor/walk-instances.js';
import { type BranchNode, childNode, type DataNode, instanceSchemaOf, type ListNode } from '../../node.js';
import { NO_ENTRIES } from '../../ordered-map/ordered-map.js';
import type { Constraint } from '../constraint.js';
import type { Review } from '../review.js';
import { checkWhen, type Disallowed } from '../rules/when.js';
import { Agenda } from './agenda.js';
import { Frame } from './frame.js';
import { FLEETING } from './identifier-indexer.js';
import type { Rule } from './watch.js';
import { Watchlist } from './watchlist.js';

const MOST_CHECKS_WAITING = 256;

/** Looks only at the rules that read something in which `after`, the tree of `top`, differs from the valid `before`. */
export function reviewingChanges(top: Cursor, before: BranchNode, after: BranchNode): Work<Review> {
  return new ChangeReview(top).reviewing(before, after);
}

class ChangeReview {
  readonly #top: Cursor;
  readonly #watchlist: Watchlist;
  readonly #agenda = new Agenda();
  readonly #disallowed: Disallowed[] = [];
  readonly #due: (readonly [Constraint, Cursor])[] = [];
  readonly #deleted: Frame[] = [];
  #violation: RestconfError | undefined;

  constructor(top: Cursor) {
    this.#top = top;
    this.#watchlist = Watchlist.of(top.tree.schema);
  }

  *reviewing(before: BranchNode, after: BranchNode): Work<Review> {
    this.#watchlist.cover(after);
    if (before !== after) yield* this.#visiting(new Frame(this.#top, before, after), false);
    let terms: string[] | undefined;
    for (const { rule, indexer } of this.#watchlist.identifiers) {
      terms ??= [FLEETING, ...this.#deleted.map((frame) => formatInstanceIdentifier(frame.path))];
      walkInstances(this.#top, rule.owner, [{ indexer, terms, depth: Infinity }], (instance) => {
        this.#take(rule, instance);
        return false;
      });
    }
    yield* this.#checking();
    return {
      disallowed: this.#disallowed,
      checkConstraints: (): void => {
        if (this.#violation !== undefined) throw this.#violation;
      },
    };
  }

  /** Constraints are checked along the way, since each holds a cursor in memory until it is. */
  *#checking(): Work {
    for (const [constraint, instance] of this.#due.splice(0)) {
      if (this.#violation !== undefined || this.#disallowed.length > 0) return;
      try {
        constraint.check(instance);
      } catch (error) {
        if (!(error instanceof RestconfError)) throw error;
        this.#violation = error;
      }
      yield;
    }
  }

  readonly #take = (rule: Rule, instance: Cursor): void => {
    const found = 'guarded' in rule ? checkWhen(instance, rule.guarded) : undefined;
    if (found !== undefined) this.#disallowed.push(found);
    if ('check' in rule) this.#due.push([rule, instance]);
  };

  *#visiting(frame: Frame, hasMoved: boolean): Work {
    const watches = this.#watchlist.on(frame.step?.schema ?? this.#top.schema);
    const isCreatedOrDeleted = frame.before === undefined || frame.after === undefined;
    if (frame.after === undefined && frame.parent?.after !== undefined) this.#deleted.push(frame);
    if (watches === undefined && isCreatedOrDeleted) return;
    const isNodeChanged = isCreatedOrDeleted || hasMoved || frame.after?.kind !== 'branch';
    for (const watch of watches ?? []) {
      const { extent } = watch.read;
      if (extent === 'subtree' || (isNodeChanged && extent !== 'existence')) this.#agenda.add(watch, frame);
    }
    yield* this.#visitingChildren(frame);
    this.#agenda.close(frame, this.#take);
    if (this.#due.length > MOST_CHECKS_WAITING) yield* this.#checking();
  }

  *#visitingChildren(frame: Frame): Work {
    const older = asBranch(frame.before);
    const newer = asBranch(frame.after);
    for (const [index, child] of newer?.children.entries() ?? []) {
      if (isSame(older?.children[index], child)) continue;
      const schema = instanceSchemaOf(child);
      yield* this.#visitingChild(frame, schema, older && childNode(older, schema), child);
    }
    for (const [index, child] of older?.children.entries() ?? []) {
      if (newer?.children[index]?.schema === child.schema) continue;
      const schema = instanceSchemaOf(child);
      if (newer === undefined || childNode(newer, schema) === undefined)
        yield* this.#visitingChild(frame, schema, child, undefined);
    }
  }

  *#visitingChild(parent: Frame, schema: InstanceSchema, older?: DataNode, newer?: DataNode): Work {
    if (isSame(older, newer)) return;
    if (older === undefined || newer === undefined) {
      for (const watch of this.#watchlist.on(schema) ?? [])
        if (watch.read.extent === 'existence') this.#agenda.add(watch, parent);
    }
    if (schema.kind !== 'list' && schema.kind !== 'leaf-list') {
      yield* this.#visiting(new Frame([parent, { schema }], older, newer), false);
      return;
    }
    const [oldEntries, newEntries] = [entriesOf(older), entriesOf(newer)];
    // Keeping up with each commit spares the rare edit that needs an index from catching up with them all.
    if (oldEntries.size > LONGEST_SCANNED) yield* ListIndexes.preparing(oldEntries, this.#top.tree.implicit, []);
    const changes = yield* newEntries.findingChanges(oldEntries);
    if (changes.length > MOST_CHANGES_AT_ONCE) {
      yield* ListIndexes.preparing(newEntries, this.#top.tree.implicit, this.#watchlist.indexersOn(schema));
    }
    for (const { key, before, after } of changes) {
      yield;
      const isKept = before !== undefined && after !== undefined;
      const hasMoved = isKept && oldEntries.entry(key)?.label !== newEntries.entry(key)?.label;
      yield* this.#visiting(new Frame([parent, { schema, key }], before, after), hasMoved);
    }
  }
}

function isSame(one: DataNode | undefined, other: DataNode | undefined): boolean {
  if (one?.kind !== 'leaf' || other?.kind !== 'leaf') return one === other;
  return one.schema === other.schema && one.text === other.text && one.type === other.type;
}

function entriesOf(node: DataNode | undefined): ListNode['entries'] {
  return node?.kind === 'list' ? node.entries : NO_ENTRIES;
}

function asBranch(node: DataNode | undefined): BranchNode | undefined {
  return node?.kind === 'branch' ? node : undefined;
}
