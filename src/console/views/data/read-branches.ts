import type { NodeOutline } from '../../../outline/node-outline.js';
import type { Mount } from '../../gateway/mount.js';
import { readPage } from '../../gateway/read-page.js';
import { readOutline } from '../../gateway/read-schema.js';
import { isBranch, keySuffix, keysOf, labelAmong, labelOfKeys } from '../../model/place.js';
import { readTopNodes } from './read-top-nodes.js';

const MOST_ENTRIES = 25;

export interface TreeNode {
  readonly path: string;
  readonly label: string;
  readonly module: string;
  /** A whole list, whose branches are its entries. */
  readonly isList: boolean;
  readonly isExpandable: boolean;
}

export interface Branches {
  readonly nodes: readonly TreeNode[];
  readonly note?: string | undefined;
}

/** A list's branches come from the data, and all others from the schema. */
export async function readBranches(mount: Mount, parent: TreeNode | undefined, signal: AbortSignal): Promise<Branches> {
  if (parent === undefined) return branchesOf('', await readTopNodes(mount, signal));
  const outline = await readOutline(mount, parent.path, parent.isList ? 1 : 2, signal);
  if (!parent.isList) return branchesOf(parent.path, outline.children ?? []);

  const query = { fields: outline.keys?.join(';'), limit: MOST_ENTRIES };
  const { entries, remaining } = await readPage(mount.client, parent.path, { query, signal });
  const nodes = entries.map((entry) => {
    const keys = keysOf(outline, entry);
    const path = parent.path + keySuffix(keys);
    return {
      path,
      label: labelOfKeys(keys),
      module: outline.module,
      isList: false,
      isExpandable: hasBranches(outline),
    };
  });
  if (entries.length === 0) return { nodes, note: 'No entries' };
  return { nodes, note: remaining > 0 ? `${remaining.toLocaleString('en')} more in the list` : undefined };
}

function branchesOf(path: string, children: readonly NodeOutline[]): Branches {
  const nodes = children.filter(isBranch).map((node) => ({
    path: `${path}/${node.name}`,
    label: labelAmong(node, children),
    module: node.module,
    isList: node.kind === 'list',
    isExpandable: node.keys === undefined ? hasBranches(node) : node.keys.length > 0,
  }));
  return { nodes };
}

/** One whose children are not known may have some. */
function hasBranches({ children }: NodeOutline): boolean {
  return children?.some(isBranch) ?? true;
}
