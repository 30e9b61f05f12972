import type { Edit } from '../../../client/index.js';
import { isObject, nodeNamesOf } from '../../../client/json.js';
import { align } from './align.js';
import { escapeControls } from './escape-controls.js';
import { formatPairs, formatValue, isBranch, isList } from './leaves-of.js';

const LONGEST_OPERATION = 'replace'.length;

/** A row for each edit of a YANG Patch. */
export function formatEdits(edits: readonly Edit[]): string[] {
  return align(
    edits.map(({ operation, target, value, where, point }) => {
      const place = where && `(${[where, point?.slice(point.lastIndexOf('/') + 1)].filter(Boolean).join(' ')})`;
      const detail = [isObject(value) && formatNode(value[nodeNamesOf(value)[0] ?? '']), place]
        .filter(Boolean)
        .join(' ');
      return [operation.padEnd(LONGEST_OPERATION), target, detail].map(escapeControls);
    }),
  );
}

function formatNode(node: unknown): string {
  const content = isList(node) && node.length === 1 ? node[0] : node;
  return isBranch(content) ? formatPairs(content) : formatValue(content ?? {});
}
