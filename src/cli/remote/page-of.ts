import { isObject, itemsOf, type JsonObject, memberOf, nodeNamesOf, objectOf, textOf } from '../../client/json.js';

const PAGINATION = 'ietf-list-pagination:';

export interface Page {
  /** Without its name, and without what follows, so that `set` takes it back. */
  readonly node: unknown;
  /** How many entries a limit has cut off. */
  readonly remaining?: unknown;
  /** The cursor that leads to them. */
  readonly next?: string | undefined;
}

export function pageOf(reply: unknown): Page {
  // The reply to a `jsonpath` is a bare array. Any other has the node under its name.
  if (!isObject(reply)) return { node: reply ?? {} };
  const [name = ''] = nodeNamesOf(reply);
  const node = memberOf(reply, name) ?? {};
  if (!Array.isArray(node) || node.length === 0) return { node };
  const [first] = node;
  // RFC 7952 §5.2: an entry of a list holds its annotations, and those of a leaf-list are beside it.
  const annotations = objectOf(first, '@') ?? itemsOf(reply, `@${name}`)[0];
  return {
    node: isObject(first) ? [withoutPagination(first), ...node.slice(1)] : node,
    remaining: memberOf(annotations, `${PAGINATION}remaining`),
    next: textOf(annotations, `${PAGINATION}next`),
  };
}

function withoutPagination({ '@': annotations = {}, ...members }: JsonObject): JsonObject {
  const kept = Object.entries(isObject(annotations) ? annotations : {}).filter(
    ([name]) => !name.startsWith(PAGINATION),
  );
  return kept.length === 0 ? members : { '@': Object.fromEntries(kept), ...members };
}
