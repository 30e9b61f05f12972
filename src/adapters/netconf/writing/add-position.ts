import type { StartTag } from '../../../data/codecs/xml/start-tag.js';
import { xmlTextOf } from '../../../data/codecs/xml/xml-text-of.js';
import type { Position } from '../../../data/ordered-map/ordered-map.js';
import { quote, RestconfError } from '../../../errors.js';
import { splitKey } from '../../../yang/instance-path.js';
import type { InstanceSchema, Schema, ValueSchema } from '../../../yang/schema.js';
import { YANG_NAMESPACE } from '../rpc/elements.js';
import { valueOfKey } from '../write-step.js';

/** RFC 7950 §7.7.9 and §7.8.6: the attributes that place an entry of a list that is ordered by user. */
export function addPosition(tag: StartTag, list: InstanceSchema, position: Position, schema: Schema): void {
  const yang = tag.prefixFor(YANG_NAMESPACE, 'yang');
  tag.addAttribute(`${yang}:insert`, position.where);
  if (!('point' in position)) return;
  const textOf = (leaf: ValueSchema, key: string): string => xmlTextOf(valueOfKey(leaf, key, schema), schema, tag);
  if (list.kind === 'leaf-list') tag.addAttribute(`${yang}:value`, textOf(list, position.point));
  if (list.kind !== 'list') return;
  const values = splitKey(position.point);
  const prefix = tag.prefixFor(list.module.namespace, list.module.name);
  const predicates = list.keys.map(
    (key, index) => `[${prefix}:${key.name}=${literalOf(textOf(key, values[index] ?? ''))}]`,
  );
  tag.addAttribute(`${yang}:key`, predicates.join(''));
}

function literalOf(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  if (!text.includes('"')) return `"${text}"`;
  const message = `NETCONF cannot place an entry next to ${quote(text)}, a key that holds both kinds of quote.`;
  throw new RestconfError('operation-not-supported', message);
}
