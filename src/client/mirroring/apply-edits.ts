import type { Edit } from '../client.js';
import { malformedReply } from '../failures.js';
import { isObject, type JsonObject, memberOf, nodeNamesOf } from '../json.js';
import { parseSteps, type Step } from '../parse-steps.js';
import { ListDraft } from './list-draft.js';

type Members = Record<string, unknown>;

/**
 * Applies the patch of a `push-change-update` (RFC 8641 §3.5.2) to a copy, which shares all that the edits leave alone.
 * Changes that cancelled out are reported too (§3.3), so an edit may create what is there or delete what is not.
 */
export async function applyEdits(
  data: JsonObject,
  edits: readonly Edit[],
  hasPresence: (container: string) => Promise<boolean>,
): Promise<JsonObject> {
  const draft = new Draft(data);
  for (const edit of edits) draft.apply(edit);
  // No edit names a container without presence: it comes with its first child and goes with its last.
  for (const parent of new Set(edits.filter(isRemoval).map(({ target }) => parentOf(target)))) {
    for (let target = parent; draft.isEmptyContainer(target); target = parentOf(target)) {
      if (await hasPresence(target)) break;
      draft.apply({ operation: 'delete', target });
    }
  }
  return draft.root;
}

/** Copies each object and list once, however many edits touch it. */
class Draft {
  root: JsonObject;
  readonly #copies = new Set<JsonObject>();
  readonly #lists = new Map<unknown, ListDraft>();

  constructor(root: JsonObject) {
    this.root = root;
  }

  apply(edit: Edit): void {
    const steps = parseSteps(edit.target);
    const last = steps.pop();
    if (last === undefined) throw misfit(edit);
    const parent = this.#open(steps, !isRemoval(edit));
    if (parent === undefined && isRemoval(edit)) return;
    if (parent === undefined) throw misfit(edit);

    const value = isObject(edit.value) ? edit.value : {};
    const [valueName = ''] = nodeNamesOf(value);
    const [node, annotations] = [memberOf(value, valueName), memberOf(value, `@${valueName}`)];
    if (last.keys === undefined) {
      setMember(parent, last.name, node);
      setMember(parent, `@${last.name}`, annotations);
      return;
    }
    const list = this.#listAt(parent, last.name, last.keys.length);
    if (isRemoval(edit)) list.delete(last.keys);
    else if (Array.isArray(node)) list.set(last.keys, node[0], Array.isArray(annotations) ? annotations[0] : null);
    const point = edit.point === undefined ? undefined : parseSteps(edit.point).at(-1)?.keys;
    if (edit.where !== undefined && !list.move(last.keys, edit.where, point)) throw misfit(edit);
    setMember(parent, last.name, list.entries.length === 0 ? undefined : list.entries);
    setMember(parent, `@${last.name}`, list.annotations);
  }

  isEmptyContainer(target: string): boolean {
    const steps = parseSteps(target);
    const node = steps.length > 0 && steps.at(-1)?.keys === undefined ? this.#open(steps, false) : undefined;
    return node !== undefined && nodeNamesOf(node).length === 0;
  }

  /** The object at the end of the steps, which is this draft's to change, as are its ancestors. */
  #open(steps: readonly Step[], makesContainers: boolean): Members | undefined {
    let parent = this.#own(this.root);
    this.root = parent;
    for (const { name, keys } of steps) {
      const member = memberOf(parent, name);
      const list = keys && member !== undefined ? this.#listAt(parent, name, keys.length) : undefined;
      const child = keys ? list?.get(keys) : (member ?? (makesContainers ? {} : undefined));
      if (!isObject(child)) return undefined;
      const copy = this.#own(child);
      if (keys && copy !== child) list?.set(keys, copy, null);
      if (list === undefined) setMember(parent, name, copy);
      parent = copy;
    }
    return parent;
  }

  #own(object: JsonObject): Members {
    const copy = this.#copies.has(object) ? object : { ...object };
    this.#copies.add(copy);
    return copy;
  }

  #listAt(parent: Members, name: string, keyCount: number): ListDraft {
    const entries = memberOf(parent, name);
    const list = this.#lists.get(entries) ?? new ListDraft(entries, memberOf(parent, `@${name}`), keyCount);
    this.#lists.set(list.entries, list);
    setMember(parent, name, list.entries);
    return list;
  }
}

function isRemoval({ operation }: Edit): boolean {
  return operation === 'delete' || operation === 'remove';
}

function parentOf(target: string): string {
  return target.slice(0, target.lastIndexOf('/'));
}

/** A YANG node may be called `__proto__`, which an assignment would not store. */
function setMember(object: Members, name: string, value: unknown): void {
  if (value === undefined) delete object[name];
  else Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}

function misfit({ operation, target }: Edit): Error {
  return malformedReply(200, `The update "${operation} ${target}" does not fit the data that came before it.`);
}
