import { stepsOf } from '../drafting/find-target.js';
import type { Mutable } from '../mutable.js';
import { argumentOf, childOf, childrenOf, type Statement, splitName } from '../syntax/statement.js';

/**
 * Takes from a freshly parsed file the RPCs that are not wanted, and the augments and deviations of those and of the
 * reserved modules. Its text stays whole, for those who download it.
 */
export function confineFile(file: Mutable<Statement>, reserved: ReadonlySet<string>, rpcs: ReadonlySet<string>): void {
  const owner = childOf(file, 'belongs-to') ?? file;
  const modules = new Map(
    [owner, ...childrenOf(file, 'import')].map((one) => [argumentOf(one, 'prefix'), one.argument]),
  );
  file.children = file.children.filter(({ keyword, argument }) => {
    if (keyword === 'rpc') return !rpcs.has(`${owner.argument}:${argument}`);
    if (keyword !== 'augment' && keyword !== 'deviation' && !keyword.endsWith(':augment-structure')) return true;
    const [prefix, name] = splitName(stepsOf(argument)[0] ?? '');
    const module = prefix === undefined ? owner.argument : (modules.get(prefix) ?? '');
    return !reserved.has(module) && !rpcs.has(`${module}:${name}`);
  });
}
