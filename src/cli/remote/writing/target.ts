import { localName } from '../../../client/local-name.js';
import { parseSteps } from '../../../client/parse-steps.js';
import type { NodeOutline } from '../../../outline/node-outline.js';
import { wrongCall } from '../failures.js';
import type { Remote } from '../with-gateway.js';

/** The node that `set` writes. */
export interface Target {
  readonly path: string;
  readonly node: NodeOutline;
  /** Its name at the top of a body. */
  readonly name: string;
  /** Those in the path, if it names one entry. */
  readonly keys: readonly string[] | undefined;
}

export interface Body {
  readonly type: string;
  readonly text: string;
}

export const JSON_TYPE = 'application/yang-data+json';

export async function targetOf(path: string, remote: Remote): Promise<Target> {
  const node = await remote.describe(path);
  if (!node.config) throw wrongCall(`"${node.name}" is not configuration, so it cannot be set.`);
  const name = node.kind === 'root' ? 'ietf-restconf:data' : `${node.module}:${localName(node.name)}`;
  return { path, node, name, keys: parseSteps(path).at(-1)?.keys };
}
