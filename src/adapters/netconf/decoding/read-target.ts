import { valueContextOf } from '../../../data/codecs/xml/value-context-of.js';
import { textOf } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';
import { findChild, moduleOf } from '../../../yang/find-child.js';
import { type InstancePath, joinKeys, type PathStep } from '../../../yang/instance-path.js';
import type { BranchSchema, DataSchema, Schema, ValueSchema } from '../../../yang/schema.js';
import { readDeviceValue } from './read-device-value.js';

export interface Target {
  /** As far as it could be followed. Only a last step that is `exact` may be a whole list. */
  readonly path: InstancePath;
  /** What stopped that: nothing, a node that the schema lacks, a key outside its type, or text that names no one node. */
  readonly end: 'exact' | 'unknown-node' | 'bad-key' | 'unreadable';
}

const NAME = '(?:([A-Za-z_][\\w.-]*):)?([A-Za-z_][\\w.-]*)';
const STEP = new RegExp(`/${NAME}`, 'y');
const KEYS = /=([^/]*)/y;
const PREDICATE = new RegExp(`\\[\\s*(?:\\.|${NAME})\\s*=\\s*(?:'([^']*)'|"([^"]*)")\\s*\\]`, 'y');

/** A path in an element's text, with entries as in a URL (`interface=e`) or as in XPath (`interface[name='e']`). */
export function readTarget(element: XmlElement, schema: Schema): Target {
  const written = textOf(element.content).trim();
  const text = written.startsWith('/') ? written : `/${written}`;
  const { prefixes } = valueContextOf(element, '', schema);
  const path: PathStep[] = [];
  let offset = 0;

  function match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = offset;
    const found = sticky.exec(text);
    if (found !== null) offset = sticky.lastIndex;
    return found;
  }

  function readKeyTexts(leaves: readonly ValueSchema[]): (string | undefined)[] {
    const keys = match(KEYS)?.[1];
    if (keys !== undefined) return (leaves.length === 1 ? [keys] : keys.split(',')).map(decodePercent);
    // The last value of a key counts: netopeer2 writes a `point` as the target with the point's predicates after its own.
    const values = new Map<string, string | undefined>();
    for (let found = match(PREDICATE); found !== null; found = match(PREDICATE)) {
      values.set(found[2] ?? '.', found[3] ?? found[4]);
    }
    return leaves.map(({ kind, name }) => values.get(kind === 'leaf' ? name : '.'));
  }

  if (written === '/') return { path, end: 'exact' };
  let parent: BranchSchema | DataSchema = schema.root;
  while (offset < text.length) {
    const [, prefix, name] = match(STEP) ?? [];
    if (name === undefined || !('dataChildren' in parent)) return { path, end: 'unreadable' };
    const child = findStep(parent, prefix && (prefixes?.(prefix) ?? prefix), name);
    if (child === undefined) return { path, end: 'unknown-node' };
    parent = child;
    if ((child.kind !== 'list' && child.kind !== 'leaf-list') || offset === text.length) {
      path.push({ schema: child });
      continue;
    }
    const leaves = child.kind === 'list' ? child.keys : [child];
    const texts = readKeyTexts(leaves).filter((key) => key !== undefined);
    if (leaves.length === 0 || texts.length !== leaves.length) return { path, end: 'unreadable' };
    const values = leaves.flatMap((leaf, index) => readDeviceValue(texts[index] ?? '', leaf, element, schema) ?? []);
    if (values.length < leaves.length) return { path, end: 'bad-key' };
    path.push({ schema: child, key: joinKeys(values.map((value) => value.text)) });
  }
  return { path, end: 'exact' };
}

/** `module` may be a module's own prefix, which the device has not declared. */
function findStep(parent: BranchSchema, module: string | undefined, name: string): DataSchema | undefined {
  const child = findChild(parent, module ?? moduleOf(parent) ?? '', name);
  if (child !== undefined) return child;
  const [only, rival] = parent.dataChildren.filter(
    (candidate) => candidate.name === name && (module === undefined || candidate.module.prefix === module),
  );
  return rival === undefined ? only : undefined;
}

function decodePercent(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
