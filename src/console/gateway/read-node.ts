import type { Client, ReadOptions } from '../../client/client.js';
import { type JsonObject, objectOf } from '../../client/json.js';
import { contentOf, isAbsence } from './read-page.js';

export interface NodeReading {
  /** Undefined if the node does not exist. */
  readonly members: JsonObject | undefined;
  readonly etag: string | undefined;
}

/** The container or the list entry at `path`. */
export async function readNode(client: Client, path: string, options: ReadOptions): Promise<NodeReading> {
  try {
    const { data, etag } = await client.get(path, options);
    const content = contentOf(data);
    return { members: objectOf(Array.isArray(content) ? content[0] : content) ?? {}, etag };
  } catch (error) {
    if (!isAbsence(error)) throw error;
    return { members: undefined, etag: undefined };
  }
}
