import type { DataNode, ListNode } from '../../node.js';
import type { Layout } from './layout.js';
import type { Run, RunCache } from './run-cache.js';

/** In UTF-16 units. */
const PIECE_LENGTH = 65_536;
/** With the run that takes it past this, a piece mostly still goes out in one write. */
const CACHED_PIECE_LENGTH = 49_152;
const LONGEST_UNCACHED_LIST = 32;
const NO_NODES: readonly DataNode[] = [];

/** Some siblings that are being written. */
export interface Frame<Role> {
  readonly role: Role;
  readonly layout: Layout;
  /** What goes before the next node, before each one after that, and after the last. */
  before: string;
  readonly between: string;
  readonly after: string;
  nodes: readonly DataNode[];
  index: number;
  readonly moreRuns: Iterator<Run, undefined> | undefined;
  readonly isLong: boolean;
}

/** Walks a tree on a stack of its own, so that it can stop after any node and hand over the text so far. */
export abstract class Encoder<Role extends string> {
  readonly #frames: Frame<Role>[] = [];

  get isDone(): boolean {
    return this.#frames.length === 0;
  }

  nextPiece(): string {
    let text = '';
    while (!this.isDone && text.length < PIECE_LENGTH) text += this.#step();
    return text;
  }

  /** The same text, in which the runs of long lists are encoded only once. A piece that holds any is in parts of UTF-8. */
  nextPieceThrough(cache: RunCache): string | Buffer[] {
    const parts: Buffer[] = [];
    let bytes = 0;
    let text = '';
    for (let frame = this.#frames.at(-1); frame !== undefined; frame = this.#frames.at(-1)) {
      if (bytes + text.length >= CACHED_PIECE_LENGTH) break;
      const run = frame.isLong && isAtEndOfRun(frame) ? nextRun(frame) : undefined;
      if (run === undefined) {
        text += this.#step();
        continue;
      }
      const lead = Buffer.from(text + frame.before);
      const encoded = this.#encodeRun(run, frame, cache);
      parts.push(lead, encoded);
      bytes += lead.length + encoded.length;
      text = '';
    }
    return parts.length === 0 ? text : [...parts, Buffer.from(text)];
  }

  /** The text of a node; for one that has children, the start of it, with the rest left to `descend`. */
  protected abstract write(node: DataNode, role: Role, layout: Layout): string;

  /** What is given last is written first. */
  protected descend(
    children: readonly DataNode[] | ListNode,
    role: Role,
    layout: Layout,
    before: string,
    between: string,
    after: string,
  ): void {
    const isList = 'kind' in children;
    const nodes = isList ? NO_NODES : children;
    const moreRuns = isList ? children.entries.runs()[Symbol.iterator]() : undefined;
    const isLong = isList && children.entries.size > LONGEST_UNCACHED_LIST;
    this.#frames.push({ role, layout, before, between, after, nodes, index: 0, moreRuns, isLong });
  }

  /** Writes one node, or the end of a frame. */
  #step(): string {
    const frame = this.#frames.at(-1);
    if (frame === undefined) return '';
    const node = frame.nodes[frame.index] ?? startRun(frame, nextRun(frame));
    if (node === undefined) {
      this.#frames.pop();
      return frame.after;
    }
    const { before } = frame;
    frame.index += 1;
    frame.before = frame.between;
    return before + this.write(node, frame.role, frame.layout);
  }

  /** Of a run that is longer than a piece it gives the start, and leaves the rest on the stack. */
  #encodeRun(run: Run, frame: Frame<Role>, cache: RunCache): Buffer {
    // The two encodings have no role of a list's entries in common.
    const form = frame.role + frame.layout.newLine;
    const known = cache.get(run, form);
    frame.before = known === undefined ? '' : frame.between;
    if (known !== undefined) return known;

    startRun(frame, run);
    const isWritten = (): boolean => this.#frames.at(-1) === frame && isAtEndOfRun(frame);
    let text = '';
    while (!isWritten() && text.length < PIECE_LENGTH) text += this.#step();
    // A short buffer from Node's pool would keep all of the pool's slab alive.
    const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
    bytes.write(text);
    if (isWritten()) cache.set(run, form, bytes);
    return bytes;
  }
}

function isAtEndOfRun({ nodes, index }: Frame<unknown>): boolean {
  return index === nodes.length;
}

/** Only an empty list has an empty run. */
function nextRun({ moreRuns }: Frame<unknown>): Run | undefined {
  return moreRuns?.next().value;
}

function startRun(frame: Frame<unknown>, run: Run | undefined): DataNode | undefined {
  if (run === undefined) return undefined;
  frame.nodes = run.map((entry) => entry.value);
  frame.index = 0;
  return frame.nodes[0];
}
