import { isObject, memberOf } from '../json.js';

/** Gives what equals `fresh`, made of the parts of `old` that equal it. Entries are paired by their first member. */
export function shareUnchanged<Value>(old: unknown, fresh: Value): Value {
  // Whichever is given equals `fresh`.
  return share(old, fresh) as Value;
}

function share(old: unknown, fresh: unknown): unknown {
  if (Array.isArray(old) && Array.isArray(fresh)) {
    const byFirst = new Map(old.map((item) => [firstOf(item), item]));
    const items = fresh.map((item, index) => {
      const first = firstOf(item);
      return share(firstOf(old[index]) === first ? old[index] : byFirst.get(first), item);
    });
    return items.length === old.length && items.every((item, index) => item === old[index]) ? old : items;
  }
  if (!isObject(old) || !isObject(fresh)) return fresh;
  const members = Object.entries(fresh).map(([name, value]) => [name, share(memberOf(old, name), value)] as const);
  const isSame =
    members.length === Object.keys(old).length && members.every(([name, value]) => value === memberOf(old, name));
  return isSame ? old : Object.fromEntries(members);
}

function firstOf(item: unknown): unknown {
  return isObject(item) ? Object.values(item)[0] : item;
}
