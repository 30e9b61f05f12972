import { applyEdit } from '../../src/data/apply-edit.js';
import { decodeChild } from '../../src/data/codecs/decode-child.js';
import { isElement } from '../../src/data/codecs/xml/xml-content.js';
import { findNode } from '../../src/data/find-node.js';
import { RestconfError } from '../../src/errors.js';

const attribute = (element, name) => element.attributes.find((one) => one.name === name)?.value;

/**
 * The simulated device's edit-config (RFC 6241 §7.2), which is strict about keys coming first. It applies one element
 * after the other to `store.root`, so a refusal leaves the earlier ones there.
 */
export function applyConfig(schema, store, parent, path = []) {
  for (const element of parent.content.filter(isElement)) {
    const node = (path.at(-1)?.schema ?? schema.root).dataChildren.find(({ name }) => name === element.name);
    if (node === undefined) throw new RestconfError('unknown-element', element.name);
    const keys = element.content.slice(0, node.keys?.length ?? 0);
    if (node.keys?.some(({ name }, index) => keys[index]?.name !== name))
      throw new RestconfError('missing-element', 'Keys go first');
    const operation = attribute(element, 'operation') ?? 'merge';
    const descends = operation === 'merge' && 'dataChildren' in node;
    const attributes = element.attributes.filter(({ namespace }) => !namespace.startsWith('urn:ietf:params:xml:ns:'));
    const content = [{ ...element, attributes, content: descends ? keys : element.content }];
    const target = decodeChild({ encoding: 'xml', content }, path, { schema });
    const position = positionOf(element);
    const exists = findNode(store.root, target.path) !== undefined;
    store.root = applyEdit(store.root, { operation, ...target, position: exists ? undefined : position });
    if (exists && position) store.root = applyEdit(store.root, { operation: 'move', path: target.path, position });
    if (descends) applyConfig(schema, store, { content: element.content.slice(keys.length) }, target.path);
  }
}

function positionOf(element) {
  const where = attribute(element, 'insert');
  const keys = attribute(element, 'key')?.matchAll(/\[[\w-]+:[\w-]+=(['"])(.*?)\1\]/gs);
  const point = keys ? Array.from(keys, (match) => match[2]).join('\0') : attribute(element, 'value');
  return where && (point === undefined ? { where } : { where, point });
}
