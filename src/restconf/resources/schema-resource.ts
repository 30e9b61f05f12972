import { quote } from '../../errors.js';
import { inSlices } from '../../work.js';
import { findNamed, moduleOf, requireChild } from '../../yang/find-child.js';
import type { RootSchema } from '../../yang/schema.js';
import { splitName } from '../../yang/syntax/statement.js';
import type { Call, Methods } from '../call.js';
import type { RestconfResponse } from '../exchange.js';
import { queryError } from '../request/parse-query.js';
import { readDepth } from '../request/read-view.js';
import { type OutlinedSchema, outlining } from './schema/outlining.js';
import { searching } from './schema/searching.js';

/** The compiled modules, a piece at a time. Like their texts, they are open to whoever reaches the mount. */
export const SCHEMA_RESOURCE: Methods = { GET: { parameters: ['path', 'depth', 'search'], run } };

async function run({ mount: { schema }, query }: Call): Promise<RestconfResponse> {
  const search = query.get('search');
  if (search !== undefined && query.size > 1) throw queryError('"search" takes no other query parameter beside it.');
  const depth = query.has('depth') ? readDepth(query) : 1;
  const result =
    search === undefined
      ? await inSlices(outlining(nodeAt(query.get('path') ?? '', schema.root), depth, schema))
      : await inSlices(searching(schema.root, search));
  return { status: 200, headers: { 'content-type': 'application/json' }, body: [`${JSON.stringify(result)}\n`] };
}

/** Keys are passed over, so a data path will do. */
function nodeAt(path: string, root: RootSchema): OutlinedSchema | RootSchema {
  let node: OutlinedSchema | RootSchema = root;
  for (const step of path.split('/').filter((part) => part !== '')) {
    if (!('dataChildren' in node)) throw queryError(`In "path", ${quote(node.name)} has no children.`);
    const [module, name] = splitName(step.replace(/=.*/s, ''));
    node = findNamed(node.notifications, module ?? moduleOf(node) ?? '', name) ?? requireChild(node, module, name);
  }
  return node;
}
