import type { Notification } from '../../../client/client.js';
import { isObject, itemsOf, memberOf } from '../../../client/json.js';
import { localName } from '../../../client/local-name.js';
import { parseSteps } from '../../../client/parse-steps.js';
import { changesIn } from '../../../client/subscribing/changes-in.js';
import type { NodeOutline } from '../../../outline/node-outline.js';
import { contentOf } from '../../gateway/read-page.js';
import { keysOf, labelAmong, labelOfKeys, type Place } from '../../model/place.js';
import { Series } from './series.js';

const MOST_SERIES = 100;

/** Where a walk through the data is. */
interface Position {
  readonly node: NodeOutline;
  /** From the watched node on. */
  readonly names: readonly string[];
  /** The keys that tell this instance from the others that are watched. */
  readonly keys: readonly string[];
  readonly depth: number;
}

/** Picks the numbers out of the updates of a place. The schema says which they are, as JSON has some as strings. */
export class Numbers {
  /** By the leaf's path from the place. */
  readonly series = new Map<string, Series>();
  readonly #place: Place;

  constructor(place: Place) {
    this.#place = place;
  }

  add({ eventTime, content }: Notification): void {
    const timeMs = Date.parse(eventTime);
    const root: Position = {
      node: { name: '', module: '', kind: 'root', config: true },
      names: [],
      keys: [],
      depth: 0,
    };
    this.#addMembers(root, content['datastore-contents'], timeMs);
    for (const { target, value } of changesIn(content)) {
      let at: Position | undefined = root;
      for (const { name, keys } of parseSteps(target)) {
        const child: Position | undefined = at && this.#childrenOf(at).find(({ node }) => node.name === name);
        at = child && keys ? this.#entryOf(child, keys) : child;
      }
      const inner = contentOf(value);
      if (at !== undefined) this.#addNode(at, at.node.kind === 'list' ? itemsOf(inner)[0] : inner, timeMs);
    }
  }

  #addMembers(parent: Position, members: unknown, timeMs: number): void {
    if (!isObject(members)) return;
    for (const child of this.#childrenOf(parent)) {
      const { name, kind } = child.node;
      if (parent.node.keys?.includes(name)) continue;
      if (kind !== 'list') this.#addNode(child, memberOf(members, name), timeMs);
      for (const [index, entry] of kind === 'list' ? itemsOf(members, name).filter(isObject).entries() : []) {
        const keys = child.node.keys?.length ? keysOf(child.node, entry) : [`#${index + 1}`];
        this.#addMembers(this.#entryOf(child, keys), entry, timeMs);
      }
    }
  }

  #addNode(at: Position, value: unknown, timeMs: number): void {
    this.#addMembers(at, value, timeMs);
    const isNumeric = at.node.kind === 'leaf' && at.node.types?.every(({ name }) => /^(u?int|decimal)\d+$/.test(name));
    if (!isNumeric || !/^-?\d+(\.\d+)?$/.test(String(value))) return;
    const id = at.names.join('/') || localName(at.node.name);
    if (!this.series.has(id) && this.series.size < MOST_SERIES) this.series.set(id, new Series(at.node));
    this.series.get(id)?.add(at.keys.join(' / '), { timeMs, text: String(value) });
  }

  /** Above the watched node, there is only the way to it. */
  #childrenOf({ node, names, keys, depth }: Position): Position[] {
    const next = this.#place[depth];
    if (next !== undefined) return [{ node: next.node, names, keys, depth: depth + 1 }];
    const { children = [] } = node;
    return children.map((child) => ({
      node: child,
      names: [...names, labelAmong(child, children)],
      keys,
      depth: depth + 1,
    }));
  }

  #entryOf(list: Position, keys: readonly string[]): Position {
    const isTheOnlyOne = this.#place[list.depth - 1]?.keys !== undefined;
    return isTheOnlyOne ? list : { ...list, keys: [...list.keys, labelOfKeys(keys)] };
  }
}
