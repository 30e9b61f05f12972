import { expect, it } from 'vitest';
import { FIXED } from '../../src/openapi/fixed-interface.js';
import { gatewaySchemaOf } from '../support/lab.js';
import { moduleOf } from '../support/schema.js';
import { documentOf, expectValid, judgeOf, operationsOf } from './harness.js';
import { CAGE, ZOO_URL, zooSchema } from './model.js';

/** The paths that were made from modules, each with its methods. */
function outline(document) {
  const made = operationsOf(document).filter(({ template }) => !(template in FIXED.paths));
  const templates = [...new Set(made.map(({ template }) => template))];
  const methodsOf = (template) => made.filter((each) => each.template === template).map(({ method }) => method);
  return templates.map((template) => `${template.replace(/^\/restconf\/\w+/, '')} ${methodsOf(template).join(' ')}`);
}

it('a module gives paths for its containers, lists, entries, operations and top-level leaves', () => {
  expect(outline(documentOf(zooSchema, { modules: ['zoo'] }))).toEqual([
    '/zoo:zoo get post put patch delete',
    '/zoo:zoo/forms get put patch delete',
    '/zoo:zoo/cage get',
    '/zoo:zoo/cage={name},{cage-depth} get post put patch delete',
    '/zoo:zoo/cage={name},{cage-depth}/animal get',
    '/zoo:zoo/cage={name},{cage-depth}/animal={animal-name} get put patch delete',
    '/zoo:zoo/cage={name},{cage-depth}/animal={animal-name}/config get put patch delete',
    '/zoo:zoo/cage={name},{cage-depth}/vet:care get put patch delete',
    '/zoo:zoo/cage={name},{cage-depth}/clean post',
    '/zoo:zoo/keeper get',
    '/zoo:zoo/keeper={id} get put patch delete',
    '/zoo:zoo/gate get put patch delete',
    '/zoo:zoo/visit get',
    '/zoo:motto get put patch delete',
    '/zoo:feed post',
  ]);
});

it('a module that augments gives what it adds', () => {
  expect(outline(documentOf(zooSchema, { modules: ['vet'], depth: 1 }))).toEqual([
    '/zoo:zoo/cage={name},{cage-depth}/vet:name get put patch delete',
    '/zoo:zoo/cage={name},{cage-depth}/vet:care get put patch delete',
    '/zoo:feed post',
  ]);
});

it('a depth cuts paths and schemas off, and what lies below may be any object', () => {
  const document = documentOf(zooSchema, { modules: ['zoo'], depth: 2 });
  expect(outline(document).filter((line) => line.includes('cage'))).toHaveLength(2);
  expect(document.info['x-narrowing']).toMatchObject({ depth: 2, whole: false });
  expect(judgeOf(document).ofSchema('ZooCage', { animal: [{ anything: 1 }] })).toEqual([]);
  expect(outline(documentOf(zooSchema, { depth: 0 }))).toEqual([]);
});

it('with leaves, a key and state can only be read, and a secret only be written', () => {
  const lines = outline(documentOf(zooSchema, { modules: ['zoo', 'yangway'], leaves: true }));
  const cage = CAGE.replace('/restconf/data', '');
  expect(lines).toEqual(
    expect.arrayContaining([
      `${cage}/depth get`,
      `${cage}/visitors get`,
      `${cage}/size get put patch delete`,
      '/zoo:zoo/forms/tag={tag} get put patch delete',
      '/yangway:users/user={name}/password put patch',
      '/yangway:devices/device={name}/snmp/community put patch delete',
    ]),
  );
});

it('past the bound, a document takes the levels that fit, and a depth that was asked for is refused', () => {
  const narrow = (bound, depth) => documentOf(zooSchema, { modules: ['zoo'], depth }, { bound });
  const fewPaths = { paths: 10, nodes: 1000 };
  expect(outline(narrow(fewPaths))).toHaveLength(10);
  expect(narrow(fewPaths).info.description).toMatch(/to a depth of 2\. More would be too large/);
  expect(narrow({ paths: 1000, nodes: 30 }).info['x-narrowing'].depth).toBe(1);
  expect(() => narrow(fewPaths, Infinity)).toThrow(
    'This document would have more than 10 paths or 1000 nodes. Ask for fewer modules, or a depth of at most 2.',
  );
});

it('a server that cannot be edited has no edits, and a device none of the paths of the gateway', () => {
  const abilities = { edit: false, confirm: false };
  const document = documentOf(zooSchema, { modules: ['zoo'] }, { abilities, device: 'r1' });
  const writes = operationsOf(document).filter(
    ({ method, template }) => method !== 'get' && template.includes('/data'),
  );
  expect(writes.map(({ template }) => template)).toEqual([`${CAGE}/clean`]);
  expect(document.servers).toEqual([{ url: 'https://gateway.test/devices/r1' }]);
  expect(document.paths['/login']).toBeUndefined();
  expect(document.paths[ZOO_URL].get.operationId).toBe('getZoo');
});

it('names stay apart and short, whatever the modules call their nodes', async () => {
  const long = 'a-very-long-name-of-a-node'.repeat(3);
  const schema = gatewaySchemaOf(
    moduleOf(
      'node',
      `container node { container body; container a-b; container a { container b; } container A.B; container a_b; }
      container ${long} { container ${long} { container x; } container ${long}s { container x; } }
      list __proto__ { key "constructor body"; leaf constructor { type empty; } leaf body { type string; }
        leaf __proto__ { type string; } }`,
    ),
    moduleOf('_1', 'container _2;'),
  );
  const document = documentOf(schema, { modules: ['node', '_1'] });
  await expectValid(document);
  expect(Object.keys(document.components.schemas.NodeProto.properties)).toEqual(['constructor', 'body', '__proto__']);
});
