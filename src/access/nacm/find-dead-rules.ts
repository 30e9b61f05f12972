import { quote, RestconfError } from '../../errors.js';
import type { Schema } from '../../yang/schema.js';
import { matches, type Nacm, type Rule } from './read-nacm.js';
import { bindRulePath, parseRulePath } from './rule-path.js';

/**
 * Describes each rule that can match nothing, as after a change of modules. Rules are often brought from another server,
 * so such a one is not refused; but if it denies, its author must hear of it. A device whose schema is not known
 * has undefined, and any rule may match there.
 */
export function findDeadRules(
  { ruleLists }: Nacm,
  own: Schema,
  devices: ReadonlyMap<string, Schema | undefined>,
): string[] {
  return ruleLists.flatMap((list) => {
    const named = [...devices].filter(([name]) => list.devices.some((pattern) => matches(pattern, name)));
    const schemas = list.devices.length === 0 ? [own] : [...new Set(named.map(([, schema]) => schema))];
    return list.rules.flatMap((rule) => {
      const faults =
        schemas.length === 0 ? ['There is no such device.'] : schemas.map((schema) => schema && faultOf(rule, schema));
      if (faults.includes(undefined)) return [];
      return [`The access rule ${quote(rule.name)} in ${quote(list.name)} matches nothing. ${faults[0]}`];
    });
  });
}

function faultOf({ module, rpc, notification, path }: Rule, schema: Schema): string | undefined {
  if (![...schema.modules.keys()].some((name) => matches(module, name))) return `There is no module ${quote(module)}.`;
  const name = rpc ?? notification;
  if (name !== undefined) {
    const nodes = rpc === undefined ? schema.root.notifications : schema.root.operations;
    const isThere = nodes.some((node) => matches(name, node.name) && matches(module, node.module.name));
    return isThere ? undefined : `There is no ${rpc === undefined ? 'notification' : 'RPC'} ${quote(name)}.`;
  }
  try {
    if (path !== undefined) bindRulePath(parseRulePath(path), schema, undefined);
    return undefined;
  } catch (error) {
    if (error instanceof RestconfError) return error.message;
    throw error;
  }
}
