import { applyEdit } from '../../data/apply-edit.js';
import { lineageOf } from '../../data/cursor/lineage.js';
import { findNode } from '../../data/find-node.js';
import { type BranchNode, type DataNode, instanceSchemaOf } from '../../data/node.js';
import { planEdits } from '../../data/plan-edits.js';
import { checksOf } from '../../data/validation/checks-of.js';
import { type Rule, watchesOf } from '../../data/validation/incremental/watch.js';
import { RestconfError } from '../../errors.js';
import type { EditRequest, Transition } from '../../mount/datastore-adapter.js';
import type { InstancePath } from '../../yang/instance-path.js';
import type { InstanceSchema, Schema } from '../../yang/schema.js';
import type { DeviceSession } from './device-session.js';
import { scopeOf } from './scope.js';

/**
 * A dry run, which only reads. With no device to judge the result, the constraints are checked here. So it fetches whole
 * top-level nodes: those of the edits, and those that their constraints refer to.
 */
export async function rehearseEdits(
  session: DeviceSession,
  request: EditRequest,
  paths: readonly InstancePath[],
): Promise<Transition> {
  const { schema } = session;
  for (let scope = scopeOf(paths.map(topOf)); ; ) {
    const { root } = await session.read('running', scope);
    const edited = scope.flatMap((path) => findNode(tryEdits(root, request), path) ?? []);
    const wider = scopeOf([...scope, ...referencesIn(edited, schema)]);
    if (wider.length <= scope.length) return { ...planEdits(schema, root, true, request), scope };
    scope = wider;
  }
}

function topOf(path: InstancePath): InstancePath {
  return path.slice(0, 1).map(({ schema }) => ({ schema }));
}

/** The plan will report an edit that fails, after it has checked the caller's rights. */
function tryEdits(root: BranchNode, { edits }: EditRequest): BranchNode {
  try {
    return edits.reduce(applyEdit, root);
  } catch (error) {
    if (error instanceof RestconfError) return root;
    throw error;
  }
}

function referencesIn(nodes: readonly DataNode[], { root }: Schema): InstancePath[] {
  const used = new Set<InstanceSchema>();
  const visit = (node: DataNode): void => {
    if (node.schema.kind !== 'root') used.add(instanceSchemaOf(node));
    if (node.kind === 'branch') node.children.forEach(visit);
    if (node.kind === 'list') node.entries.values().forEach(visit);
  };
  nodes.forEach(visit);
  const rules = [...used].flatMap((schema): Rule[] => [
    ...checksOf(schema).constraints,
    ...(schema.conditions.length > 0 ? [{ owner: schema.dataParent, guarded: schema }] : []),
  ]);
  const tops = rules.flatMap((rule) => watchesOf(root, rule)).flatMap(({ read }) => lineageOf(read.schema).slice(0, 1));
  return tops.filter(({ config }) => config).map((schema) => [{ schema }]);
}
