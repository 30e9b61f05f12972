import { type BranchNode, branchNode } from '../../../../data/node.js';
import type { Schema } from '../../../../yang/schema.js';
import type { Scope } from '../../../device/device-session.js';
import { textOf } from '../codecs/format-octets.js';
import { SCALAR } from '../codecs/index-codec.js';
import { checkedLeaf } from '../codecs/leaf-codec.js';
import { octetsOf } from '../codecs/text-codec.js';
import { requireNode } from '../layout.js';
import { asksFor, partsIn } from '../reading/parts-in.js';
import type { Survey } from '../reading/survey.js';

const MODULE = 'ietf-system';
const OBJECTS = { contact: '1.3.6.1.2.1.1.4', hostname: '1.3.6.1.2.1.1.5', location: '1.3.6.1.2.1.1.6' };

/** SNMPv2-MIB as ietf-system (RFC 7317 §4). A device whose sysName is not a domain name has no `hostname`. */
export function readSystem(schema: Schema, scope: Scope, survey: Survey): () => BranchNode {
  const system = requireNode('container', schema.root, MODULE, 'system');
  const parts = partsIn(scope, [{ schema: system }]);
  const sources = Object.entries(OBJECTS)
    .map(([name, oid]) => ({ oid, leaf: requireNode('leaf', system, MODULE, name) }))
    .filter(({ leaf }) => parts.some((part) => asksFor(part, leaf)));
  for (const { oid } of sources) survey.want(oid, SCALAR);
  return () => {
    const leaves = sources.flatMap(({ oid, leaf }) => {
      const value = survey.cellsOf(oid).get(SCALAR);
      const octets = value && octetsOf(value);
      return checkedLeaf(schema, leaf, (octets && textOf(octets)) || undefined) ?? [];
    });
    return branchNode(system, leaves);
  };
}
