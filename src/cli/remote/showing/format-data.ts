import { type JsonObject, nodeNamesOf } from '../../../client/json.js';
import { align, widthOf } from './align.js';
import { escapeControls } from './escape-controls.js';
import { formatValue, isBranch, isList, leavesOf } from './leaves-of.js';

const INDENT = '  ';
const ABSENT = '-';

/** Containers as an outline, and lists as tables. No value is ever cut short. */
export function formatData(node: unknown, width: number): string[] {
  if (isList(node)) return formatTable(node, width) ?? formatEntries(node, width);
  if (isBranch(node)) return formatMembers(node, width);
  return Array.isArray(node) ? node.map(formatValue) : [formatValue(node)];
}

/** The leaves come first, so that they line up. */
function formatMembers(object: JsonObject, width: number): string[] {
  const members = nodeNamesOf(object).map((name) => [escapeControls(name), object[name]] as const);
  const isNested = (value: unknown): boolean => isBranch(value) || isList(value);
  const leaves = members.filter(([, value]) => !isNested(value)).map(([name, value]) => [name, formatValue(value)]);
  const branches = members
    .filter(([, value]) => isNested(value))
    .flatMap(([name, value]) => [`${name}:`, ...formatData(value, width - INDENT.length).map(indent)]);
  return [...align(leaves), ...branches];
}

/** Undefined if the entries hold lists of their own, or the table would be too wide. */
function formatTable(entries: readonly JsonObject[], width: number): string[] | undefined {
  const rows = entries.map((entry) => new Map(leavesOf(entry)));
  if (rows.some((row) => [...row.values()].some(isList))) return undefined;
  const paths = columnsOf(rows);
  if (paths.length === 0) return undefined;
  const cells = rows.map((row) => paths.map((path) => (row.has(path) ? formatValue(row.get(path)) : ABSENT)));
  const lines = align([headingsOf(paths), ...cells]);
  return lines.every((line) => widthOf(line) <= width) ? lines : undefined;
}

/** A leaf that earlier rows lack goes after the one before it in its own row, which keeps the schema's order. */
function columnsOf(rows: readonly ReadonlyMap<string, unknown>[]): string[] {
  const paths: string[] = [];
  for (const row of rows) {
    let next = 0;
    for (const path of row.keys()) {
      const known = paths.indexOf(path);
      if (known === -1) paths.splice(next, 0, path);
      next = (known === -1 ? next : known) + 1;
    }
  }
  return paths;
}

/** A leaf's own name will do, unless another has it too. */
function headingsOf(paths: readonly string[]): string[] {
  const names = paths.map((path) => path.slice(path.lastIndexOf('/') + 1));
  return names.map((name, index) => (names.indexOf(name) === names.lastIndexOf(name) ? name : (paths[index] ?? name)));
}

function formatEntries(entries: readonly JsonObject[], width: number): string[] {
  return entries.flatMap((entry) => {
    const [first = '{}', ...rest] = formatMembers(entry, width - INDENT.length);
    return [`- ${first}`, ...rest.map(indent)];
  });
}

function indent(line: string): string {
  return INDENT + line;
}
