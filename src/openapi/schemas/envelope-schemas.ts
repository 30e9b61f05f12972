import { memberName } from '../../yang/find-child.js';
import type { Describing } from '../describing.js';
import { type Part, wrapperOf } from '../document-parts.js';
import { lineageOf, type Topic } from '../outline.js';
import { branchSchema, leafSchema, memberSchema } from './node-schema.js';

/** These take the place of the fixed ones. Both stay open, since the document may leave modules out. */
export function envelopeSchemas(describing: Describing): Record<string, () => Part> {
  return { DatastoreBody: () => datastoreSchema(describing), Notification: () => notificationSchema(describing) };
}

function datastoreSchema(describing: Describing): Part {
  const members = describing.schema.root.dataChildren
    .filter((node) => describing.plan.topics.has(node))
    .map((node) => [memberName(node), { ...memberSchema(node, describing), readOnly: !node.config || undefined }]);
  return wrapperOf('ietf-restconf:data', openObject(Object.fromEntries(members)));
}

function notificationSchema(describing: Describing): Part {
  const lineages = [...describing.plan.topics].filter(({ kind }) => kind === 'notification').map(lineageOf);
  const members = { eventTime: { type: 'string' }, ...waysTo(lineages, describing) };
  return wrapperOf('ietf-restconf:notification', { ...openObject(members), required: ['eventTime'] });
}

/** A nested notification comes within its ancestors and their keys (RFC 7950 §7.16.2). */
function waysTo(lineages: readonly (readonly Topic[])[], describing: Describing): Part {
  const restsByNode = new Map<Topic, Topic[][]>();
  for (const [node, ...rest] of lineages) {
    if (node !== undefined) restsByNode.set(node, [...(restsByNode.get(node) ?? []), rest]);
  }
  return Object.fromEntries(
    [...restsByNode].map(([node, rests]) => {
      if (node.kind === 'notification') return [memberName(node), branchSchema(node, describing)];
      const keys = node.kind === 'list' ? node.keys.map((key) => [key.name, leafSchema(key, describing)]) : [];
      const within = openObject({ ...Object.fromEntries(keys), ...waysTo(rests, describing) });
      return [memberName(node), node.kind === 'list' ? { type: 'array', items: within } : within];
    }),
  );
}

function openObject(properties: Part): Part {
  return { type: 'object', properties, additionalProperties: true };
}
