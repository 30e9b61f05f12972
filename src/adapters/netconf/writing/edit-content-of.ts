import { areRivals } from '../../../data/choices.js';
import { encodeToString } from '../../../data/codecs/encode-to-string.js';
import { escapeAttribute } from '../../../data/codecs/xml/escape-xml.js';
import { StartTag } from '../../../data/codecs/xml/start-tag.js';
import type { Change } from '../../../data/edit.js';
import { type DataNode, isPlainContainer, leafNode } from '../../../data/node.js';
import type { Position } from '../../../data/ordered-map/ordered-map.js';

import type { PathStep } from '../../../yang/instance-path.js';
import type { Schema } from '../../../yang/schema.js';
import { BASE_NAMESPACE } from '../rpc/elements.js';
import { writeStep } from '../write-step.js';
import { addPosition } from './add-position.js';
import { anchorPositions, type Plan } from './positions.js';

/** One element of the edit. Changes with ancestors in common share them, as a device takes each node only once. */
interface Draft {
  readonly step: PathStep;
  /** In the order of the changes, which the positions rely on. */
  readonly children: Map<string, Draft>;
  change?: Exclude<Change, { operation: 'move' }>;
  position?: Position | undefined;
  onlyDeletes: boolean;
}

/** The content of the `config` of an edit-config that makes the changes, with `merge` as its default operation. */
export function editContentOf(plan: Plan, schema: Schema): string {
  const positions = anchorPositions(plan);
  const top = new Map<string, Draft>();
  for (const change of plan.changes) {
    let siblings = top;
    for (const [depth, step] of change.path.entries()) {
      const name = `${step.schema.order} ${step.key}`;
      const draft: Draft = siblings.get(name) ?? { step, children: new Map(), onlyDeletes: true };
      siblings.set(name, draft);
      siblings = draft.children;
      draft.onlyDeletes &&= change.operation === 'delete';
      if (depth < change.path.length - 1) continue;
      if (change.operation !== 'move') draft.change = change;
      draft.position ??= positions.get(change);
    }
  }
  return writeSiblings(top, schema);
}

/** RFC 7950 §7.9: a node of one case deletes those of the others, and §8.3.1 forbids a request to name both. */
function writeSiblings(siblings: ReadonlyMap<string, Draft>, schema: Schema): string {
  const drafts = [...siblings.values()];
  const written = [...new Set(drafts.filter((draft) => !draft.onlyDeletes).map(({ step }) => step.schema))];
  return drafts
    .filter(({ onlyDeletes, step }) => !onlyDeletes || !written.some((other) => areRivals(other, step.schema)))
    .map((draft) => writeDraft(draft, schema))
    .join('');
}

function writeDraft({ step, children, change, position }: Draft, schema: Schema): string {
  const tag = new StartTag();
  const operation = change === undefined ? position && 'merge' : operationOf(change);
  if (operation !== undefined) tag.addAttribute(`${tag.prefixFor(BASE_NAMESPACE, 'nc')}:operation`, operation);
  const isAppended = position?.where === 'last' && change?.operation === 'create';
  if (position !== undefined && !isAppended) addPosition(tag, step.schema, position, schema);
  const node = change && contentOf(change);
  const xml = node
    ? encodeToString([node], 'xml', { schema })
    : writeStep(step, writeSiblings(children, schema), schema);
  return withAttributes(xml, step.schema.name, tag);
}

/** To a device, a leaf with a default or a container without presence may exist where the gateway sees none. */
function operationOf(change: NonNullable<Draft['change']>): string {
  if (change.operation !== 'create') return change.operation;
  if (change.node.schema.kind === 'leaf') return 'replace';
  return isPlainContainer(change.node.schema) ? 'merge' : 'create';
}

/** A leaf is deleted with its value, since some devices check even that against the type. */
function contentOf(change: NonNullable<Draft['change']>): DataNode | undefined {
  if (change.operation !== 'delete') return change.node;
  return change.previous.kind === 'leaf' ? leafNode(change.previous.schema, change.previous) : undefined;
}

/** A value and a position may need the same prefix, which is declared once. */
function withAttributes(xml: string, name: string, tag: StartTag): string {
  const start = xml.slice(0, xml.indexOf('>'));
  for (const [prefix, namespace] of tag.declarations) {
    if (start.includes(` xmlns:${prefix}="${escapeAttribute(namespace)}"`)) tag.declarations.delete(prefix);
  }
  return `<${name}${tag}${xml.slice(name.length + 1)}`;
}
