import type { Texts } from './texts.js';

/** What the user has made of one field. */
export interface Typed {
  readonly texts: readonly string[];
  /** What was stored at the time. */
  readonly base: readonly string[];
  readonly isLeafList: boolean;
}

/** Lays the user's changes over what is stored, which another writer may have changed since they were typed. */
export function withTyped(stored: Texts, typed: ReadonlyMap<string, Typed>): Texts {
  const result = new Map(stored);
  for (const [id, { texts: mine, base, isLeafList }] of typed) {
    const theirs = stored.get(id) ?? [];
    if (isSame(mine, base)) continue;
    if (!isLeafList || isSame(theirs, base)) result.set(id, mine);
    else result.set(id, hasMoved(mine, base) ? weave(mine, theirs, base) : weave(theirs, mine, base));
  }
  return result;
}

/** `main` in its order, less what `other` removed from `base`, and with what it added. */
function weave(main: readonly string[], other: readonly string[], base: readonly string[]): string[] {
  const woven = main.filter((text) => other.includes(text) || !base.includes(text));
  for (const [index, text] of other.entries()) {
    if (base.includes(text) || woven.includes(text)) continue;
    const next = other.slice(index + 1).find((each) => woven.includes(each));
    woven.splice(next === undefined ? woven.length : woven.indexOf(next), 0, text);
  }
  return woven;
}

function hasMoved(texts: readonly string[], base: readonly string[]): boolean {
  const staying = base.filter((text) => texts.includes(text));
  return texts.filter((text) => base.includes(text)).some((text, index) => text !== staying[index]);
}

function isSame(some: readonly string[], others: readonly string[]): boolean {
  return some.length === others.length && some.every((text, index) => text === others[index]);
}
