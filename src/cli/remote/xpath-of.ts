import { parseSteps } from '../../client/parse-steps.js';
import { xpathLiteral } from '../../text/xpath-literal.js';
import { wrongCall } from './failures.js';
import type { Remote } from './with-gateway.js';

/** The filter that selects what a path names. A list with no keys in it stands for all its entries. */
export async function xpathOf(path: string, remote: Remote): Promise<string | undefined> {
  // A filter may name what does not exist, and would then be silent for ever.
  await remote.describe(path);
  let [names, xpath] = ['', ''];
  for (const { name, keys } of parseSteps(path)) {
    names += `/${name}`;
    xpath += `/${name}`;
    if (keys === undefined) continue;
    const node = await remote.describe(names);
    const [leaves, values] = node.kind === 'leaf-list' ? [['.'], [keys.join(',')]] : [node.keys ?? [], keys];
    if (leaves.length !== values.length) {
      throw wrongCall(`"${name}" has ${leaves.length === 0 ? 'no keys' : `these keys: ${leaves.join(',')}`}.`);
    }
    xpath += values.map((value, index) => `[${leaves[index]}=${xpathLiteral(value)}]`).join('');
  }
  return xpath === '' ? undefined : xpath;
}
