import type { Client, ReadOptions } from '../../client/client.js';
import { itemsOf, type JsonObject, memberOf, nodeNamesOf } from '../../client/json.js';
import { RestconfError } from '../../client/restconf-error.js';

export interface Page<Entry = JsonObject> {
  readonly entries: readonly Entry[];
  /** How many more follow. */
  readonly remaining: number;
}

const REMAINING = 'ietf-list-pagination:remaining';

/** Some entries of the list at `path`. A list that is absent, or has become shorter than the offset, gives none. */
export async function readPage<Entry = JsonObject>(
  client: Client,
  path: string,
  options: ReadOptions,
): Promise<Page<Entry>> {
  const reply = await client.get(path, options).catch((error) => {
    if (!isAbsence(error) && !(error instanceof RestconfError && error.status === 416)) throw error;
  });
  const content = contentOf(reply?.data);
  const entries: Entry[] = Array.isArray(content) ? content : [];
  return { entries, remaining: Number(memberOf(entries[0], '@', REMAINING) ?? 0) };
}

/** How many entries a limit has cut off the list or leaf-list `name`. */
export function remainingOf(parent: unknown, name: string): number {
  const annotations = itemsOf(parent, `@${name}`)[0] ?? memberOf(itemsOf(parent, name)[0], '@');
  return Number(memberOf(annotations, REMAINING) ?? 0);
}

export function isAbsence(error: unknown): boolean {
  return error instanceof RestconfError && error.status === 404;
}

/** What a body holds under its one name. */
export function contentOf(body: object | undefined): unknown {
  const [name] = nodeNamesOf({ ...body });
  return name === undefined ? undefined : memberOf(body, name);
}
