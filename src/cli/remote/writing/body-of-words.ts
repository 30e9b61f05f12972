import { quote } from '../../../errors.js';
import { jsonValueOf } from '../../../outline/json-value-of.js';
import type { NodeOutline } from '../../../outline/node-outline.js';
import { wrongCall } from '../failures.js';
import type { Remote } from '../with-gateway.js';
import { leafValue, needsValue } from './leaf-value.js';
import { type Body, JSON_TYPE, type Target } from './target.js';

type Members = Record<string, unknown>;

/** One NAME=VALUE, or a NAME alone. */
interface Assignment {
  readonly steps: readonly string[];
  readonly leaf: NodeOutline;
  readonly text: string | undefined;
}

export async function bodyOfWords(
  target: Target,
  words: readonly string[],
  valueFile: string | undefined,
  remote: Remote,
): Promise<Body> {
  const { node, name, keys } = target;
  const bodyOf = (value: unknown): Body => ({ type: JSON_TYPE, text: JSON.stringify({ [name]: value }) });
  if (node.kind === 'leaf') {
    if (words.length > 1) throw wrongCall(`"${node.name}" takes one value. Put quotes around one with spaces.`);
    if (words.length > 0 && valueFile !== undefined) throw wrongCall('Give a value or --value-from, not both.');
    return bodyOf(await leafValue(node, words[0], valueFile));
  }
  if (node.kind === 'leaf-list') {
    if ((keys === undefined) === (words.length === 0) || valueFile !== undefined) {
      throw wrongCall(`Give all the values of "${node.name}" after its path, or one to add as ${node.name}=VALUE.`);
    }
    return bodyOf((keys === undefined ? words : [keys.join(',')]).map((word) => jsonValueOf(word, node)));
  }
  if (node.kind === 'anydata' || node.kind === 'anyxml') {
    throw wrongCall(`Give the content of "${node.name}" with --file.`);
  }
  const members = await membersOf(await assignmentsOf(target, words, remote), valueFile);
  return bodyOf(node.kind === 'list' ? [members] : members);
}

/** The keys of a list's entry come first. */
async function assignmentsOf(target: Target, words: readonly string[], remote: Remote): Promise<Assignment[]> {
  const { node, keys = [] } = target;
  const keyNames = node.keys ?? [];
  if (keyNames.length !== keys.length) {
    const form = keyNames.length === 0 ? node.name : `${node.name}=${keyNames.join(',').toUpperCase()}`;
    throw wrongCall(`End the path with ${form}. In a key, write a comma as %2C and a slash as %2F.`);
  }
  if (words.length === 0 && node.kind !== 'list' && !node.presence) {
    throw wrongCall('Give leaves as NAME=VALUE, or --file, or --delete.');
  }
  const assignments: Assignment[] = [];
  for (const word of [...keyNames.map((key, index) => `${key}=${keys[index]}`), ...words]) {
    assignments.push(await assignmentOf(target, word, remote));
  }
  return assignments;
}

async function assignmentOf({ path, node }: Target, word: string, remote: Remote): Promise<Assignment> {
  const [leafPath = '', ...rest] = word.split('=');
  const steps = leafPath.split('/').filter((step) => step !== '');
  const known = node.children?.find(({ name }) => name === leafPath);
  // The word is not quoted, as it may be a secret that has lost its name.
  if (rest.length === 0 && known === undefined && steps.length < 2) {
    throw wrongCall(`"${node.name}" is a ${node.kind}, so give each of its leaves as NAME=VALUE.`);
  }
  const leaf = known ?? (await remote.describe(`${path}/${leafPath}`));
  if (leaf.kind === 'list') throw wrongCall(`${quote(leafPath)} is a list. Put its entry in the path.`);
  if (leaf.types === undefined) throw wrongCall(`${quote(leafPath)} is no leaf. Name one below it.`);
  return { steps, leaf, text: rest.length === 0 ? undefined : rest.join('=') };
}

async function membersOf(assignments: readonly Assignment[], valueFile: string | undefined): Promise<Members> {
  const open = assignments.filter(({ leaf, text }) => text === undefined && needsValue(leaf));
  if (valueFile !== undefined && open.length !== 1) {
    throw wrongCall('--value-from fills one leaf: name just that one with no "=". For a whole node, use --file.');
  }
  const members: Members = Object.create(null);
  for (const assignment of assignments) {
    const { leaf, text } = assignment;
    assign(members, assignment, await leafValue(leaf, text, assignment === open[0] ? valueFile : undefined));
  }
  return members;
}

function assign(members: Members, { steps, leaf }: Assignment, value: unknown): void {
  let parent = members;
  for (const step of steps.slice(0, -1)) {
    parent[step] ??= Object.create(null);
    // Only this loop fills a member that has children.
    parent = parent[step] as Members;
  }
  const earlier = parent[leaf.name];
  if (leaf.kind === 'leaf-list') parent[leaf.name] = [...(Array.isArray(earlier) ? earlier : []), value];
  else if (earlier === undefined || earlier === value) parent[leaf.name] = value;
  else throw wrongCall(`"${leaf.name}" is given twice.`);
}
