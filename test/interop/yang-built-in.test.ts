import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadSchema } from '../../src/yang/load-schema.js';
import { argumentOf, childrenOf } from '../../src/yang/syntax/statement.js';
import { moduleOf, sourceOf } from '../support/schema.js';
import { draft } from './shared.js';
import { BUILT_IN, modulesIn, RFC } from './yang-models/folders.js';
import { outlineSchema } from './yang-models/outline-schema.js';
import { yanglint } from './yang-models/outline-yanglint.js';

const published = new Map(modulesIn(RFC).map(({ name, file }) => [name, file]));
const FOR_SNMP = join(BUILT_IN, 'snmp');
const declared = [BUILT_IN, FOR_SNMP].flatMap((folder) => modulesIn(folder));
const standard = declared.filter(({ name }) => !name.startsWith('yangway'));

/** The published path starts one level too high, and ours is corrected. */
const ERRATUM = ["../confirm-event!='timeout'", "confirm-event!='timeout'"];

/** Its leafref leads out of the grouping. It is compared where its own module uses it. */
const NEEDS_ITS_PLACE = ['module-implementation-parameters'];

/** Ours leaves out the leaf behind each, whose leafref would bring ietf-interfaces and more into every schema. */
const NEVER_ON = ['interface-designation', 'supports-vrf'];

/** These are only ever imported, so ours leave out NETCONF's RPCs. */
const WITHOUT_RPCS = ['ietf-netconf', 'ietf-netconf-with-defaults', 'ietf-netconf-txid'];

const squeeze = (text) => text.replace(/\s+/g, '').replaceAll('"', "'");

function constraintsOf(node) {
  return [
    node.module.name,
    node.status,
    node.type?.typedefs.join('<'),
    ...node.conditions.map(({ text }) => `when=${squeeze(text) === ERRATUM[0] ? ERRATUM[1] : squeeze(text)}`),
    ...(node.musts ?? []).map(({ text, errorAppTag }) => `must=${squeeze(text)},${errorAppTag}`),
    ...(node.uniques ?? []).map((leaves) => `unique=${leaves.map((leaf) => leaf.name)}`),
    ...(node.leafrefs ?? []).map(({ text, type }) => `path=${squeeze(text)},${type.requireInstance}`),
    ...node.extensions.map(({ module, name }) => `${module}:${name}`),
  ];
}

/** A module with a node for each typedef and grouping that others can import from `statement`. */
function probeOf(statement) {
  const names = (keyword) =>
    childrenOf(statement, keyword)
      .map(({ argument }) => argument)
      .sort();
  const leaves = names('typedef').map((name) => `leaf type-${name} { type it:${name}; }`);
  const containers = names('grouping')
    .filter((name) => !NEEDS_ITS_PLACE.includes(name))
    .map((name) => `container grouping-${name} { uses it:${name}; }`);
  const nodes = [...leaves, ...containers].join('\n');
  return sourceOf(
    moduleOf('probe', `import ${statement.argument} { prefix it; } container probe { config false; ${nodes} }`),
  );
}

function describeModule(name, file, chooseFeatures) {
  const searchPaths = file.startsWith(BUILT_IN) ? [] : [RFC];
  const { modules } = loadSchema({ paths: [file], searchPaths });
  const module = modules.get(name);
  const chosen = [...modules.values()].map((it) => [
    it.name,
    it === module ? chooseFeatures(it.features) : it.features,
  ]);
  const features = new Map(chosen.map(([owner, names]) => [owner, names.filter((it) => !NEVER_ON.includes(it))]));
  const schema = loadSchema({ paths: [file], searchPaths, sources: [probeOf(module.statement)], features });
  const identities = [...schema.identities.values()].filter((identity) => identity.module === name);
  const root = WITHOUT_RPCS.includes(name) ? { ...schema.root, operations: [] } : schema.root;
  return {
    header: [module.namespace, module.prefix, module.revision, argumentOf(module.statement, 'yang-version')],
    features: module.features.toSorted(),
    annotations: [...schema.annotations]
      .filter(([, annotation]) => annotation.module.name === name)
      .map(([key, { valueTypes }]) => `${key} ${valueTypes.map(({ kind }) => kind)}`),
    extensions: childrenOf(module.statement, 'extension')
      .map((it) => `${it.argument} ${argumentOf(it, 'argument')}`)
      .sort(),
    identities: identities
      .map(({ name, ancestors }) => `${name} ${[...ancestors].map((base) => base.name).sort()}`)
      .sort(),
    nodes: [root, ...schema.structures.values()].flatMap((top) => outlineSchema(top, constraintsOf)),
  };
}

describe.each(standard)('the built-in $name', ({ name, file }) => {
  function expectSame(chooseFeatures) {
    expect(describeModule(name, file, chooseFeatures)).toEqual(
      describeModule(name, published.get(name) ?? draft(name), chooseFeatures),
    );
  }

  test('defines what the published one does, in the same order', () => expectSame((all) => all));

  test('has the same nodes behind each feature', () => {
    expectSame(() => []);
    for (const off of loadSchema({ paths: [file] }).modules.get(name).features) {
      expectSame((all) => all.filter((feature) => feature !== off));
    }
  });
});

test.each(declared)('yanglint takes the built-in $name', async ({ file }) => {
  const { isTaken, stderr } = await yanglint(['-D', '-p', BUILT_IN, '-p', RFC, file]);
  expect(isTaken, stderr).toBe(true);
});
