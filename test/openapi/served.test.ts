import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { FIXED } from '../../src/openapi/fixed-interface.js';
import { PROJECT } from '../support/program.js';
import { ORIGIN, openSite, refusalOf } from '../support/site.js';
import { DATA, expectValid, judgeOf, operationsOf, PATCH, tryExamples, urlOf } from './harness.js';
import { CAGE, ZOO_URL, zooSchema } from './model.js';

const ESTABLISH = '/restconf/operations/ietf-subscribed-notifications:establish-subscription';

async function openZoo(query = '?module=zoo', options = {}) {
  const site = await openSite({ schema: zooSchema, start: {}, ...options });
  const { json: document } = await site.get(`/openapi.json${query}`);
  return { site, document, judge: judgeOf(document) };
}

it('the fixed interface is a valid document by itself, of this version', async () => {
  await expectValid(FIXED);
  expect(FIXED.info.version).toBe(JSON.parse(readFileSync(`${PROJECT}package.json`, 'utf8')).version);
});

it('the whole document is valid, and the gateway takes its examples', async () => {
  const { site, document } = await openZoo('?leaves');
  await expectValid(document);
  expect(document.servers).toEqual([{ url: ORIGIN }]);
  const { tried, refused } = await tryExamples(site, document);
  expect(refused).toEqual([]);
  expect(tried).toBeGreaterThan(80);
});

it('an example meets the constraints, or is left out', async () => {
  const { document } = await openZoo();
  const exampleAt = (template) => document.paths[template].put.requestBody.content[DATA].example;
  expect(exampleAt(CAGE)).toEqual({ 'zoo:cage': [{ name: 'example', depth: 1, size: 1, 'vet:name': 'example' }] });
  expect(exampleAt(`${CAGE}/animal={animal-name}`)).toEqual({
    'zoo:animal': [{ name: 'AA-1', config: { name: 'AA-1', age: 1 } }],
  });
  expect(exampleAt(`${ZOO_URL}/gate`)).toEqual({ 'zoo:gate': {} });
  expect(exampleAt(`${ZOO_URL}/keeper={id}`)).toBeUndefined();
});

it('each example can be sent as it is, and it and its reply fit their schemas', async () => {
  const { site, document, judge } = await openZoo();
  const statuses = [];
  const operations = operationsOf(document).filter(({ template }) => template.includes('zoo:'));
  // A POST must come after its parent's PUT, and before the child's own.
  const order = ['put', 'patch', 'post'];
  for (const template of new Set(operations.map((each) => each.template))) {
    for (const method of order) {
      for (const [type, content] of Object.entries(document.paths[template][method]?.requestBody.content ?? {})) {
        const bodies = [content.example ?? [], Object.values(content.examples ?? {}).map(({ value }) => value)].flat();
        for (const body of bodies) {
          expect(judge.ofRequest(method, template, body, type)).toEqual([]);
          const reply = await site.send(method.toUpperCase(), urlOf(document, template), body, {
            'content-type': type,
          });
          expect(judge.ofReply(method, template, reply)).toEqual([]);
          statuses.push(`${method} ${reply.status}`);
        }
      }
    }
  }
  // The RPC and the action have no handler, which is found out after their input has been decoded.
  expect(new Set(statuses)).toEqual(new Set(['put 201', 'put 204', 'patch 204', 'patch 200', 'post 201', 'post 501']));
});

it('replies fit their schemas, however they are shaped', async () => {
  const { site, document, judge } = await openZoo('?module=zoo&leaves');
  const forms = { large: '7', same: '7', price: '2.5', flag: [null], species: 'cat', tag: ['a', 'b'], either: '500' };
  const cage = [
    { name: 'a/b,c d%', depth: 2, size: 1, tiles: 3, '@': { 'zoo:note': 'x' } },
    { name: 'e', depth: 1, size: 1 },
  ];
  expect((await site.put(ZOO_URL, { 'zoo:zoo': { forms, cage } })).status).toBe(201);
  const keys = { name: cage[0].name, 'cage-depth': 2, tag: 'a', node: 'zoo:zoo' };
  for (const [template, query] of [
    [ZOO_URL, ''],
    [ZOO_URL, '?depth=2'],
    [ZOO_URL, '?with-defaults=report-all-tagged&sublist-limit=1'],
    [`${ZOO_URL}/cage`, '?limit=1&sort-by=name&locale=sv_SE&fields=size'],
    [`${ZOO_URL}/cage`, '?offset=2'],
    [CAGE, ''],
    [`${ZOO_URL}/forms/open`, '?with-defaults=report-all-tagged'],
    [`${ZOO_URL}/forms/tag`, '?limit=1'],
    [`${ZOO_URL}/forms/tag={tag}`, ''],
    ['/restconf/data', ''],
    ['/restconf/data/{node}', '?jsonpath=$..size'],
    ['/restconf/ds/{datastore}', '?with-origin=true'],
    ['/restconf/ds/{datastore}/{node}', ''],
    ['/restconf', ''],
    ['/restconf/operations', ''],
    ['/restconf/yang-library-version', ''],
    ['/restconf/modules/{file}', ''],
    ['/.well-known/host-meta', ''],
    ['/schema.json', ''],
  ]) {
    const reply = await site.get(urlOf(document, template, keys) + query);
    expect([template, reply.status, judge.ofReply('get', template, reply)]).toEqual([template, 200, []]);
  }

  const edit = [{ 'edit-id': '1', operation: 'delete', target: '/gate' }];
  const patch = { 'ietf-yang-patch:yang-patch': { 'patch-id': 'p', edit } };
  for (const [method, status, reply] of [
    ['patch', 404, await site.patch(ZOO_URL, patch, { 'content-type': PATCH })],
    ['patch', 400, await site.patch(ZOO_URL, { 'zoo:zoo': { cage: [{ name: 'f', depth: 1 }] } })],
    ['delete', 200, await site.delete(`${ZOO_URL}?dry-run=true`)],
    ['delete', 412, await site.delete(ZOO_URL, { 'if-match': '"0"' })],
  ]) {
    expect([reply.status, judge.ofReply(method, ZOO_URL, reply)]).toEqual([status, []]);
  }
});

it.each(['?depth=0', '?module=ietf-yang-push'])('the examples of subscriptions work, with %s', async (query) => {
  const { site, document, judge } = await openZoo(query);
  const { operationId, requestBody } = document.paths[ESTABLISH].post;
  const examples = Object.values(requestBody.content[DATA].examples);
  expect([operationId, examples.length]).toEqual(['establishSubscription', 3]);
  for (const { value } of examples) {
    const reply = await site.post(ESTABLISH, value);
    const faults = [...judge.ofRequest('post', ESTABLISH, value), ...judge.ofReply('post', ESTABLISH, reply)];
    expect([reply.status, faults]).toEqual([200, []]);
  }
});

it('a notification is described in its envelope, and a nested one within its ancestors', async () => {
  const { judge } = await openZoo();
  const faultsOf = (event) =>
    judge.ofSchema('Notification', { 'ietf-restconf:notification': { eventTime: '', ...event } });
  const nested = (count) => ({ 'zoo:zoo': { cage: [{ name: 'a', depth: 1, escape: { count } }] } });
  const events = [{ 'zoo:birth': { weight: '5' } }, nested(1), { 'zoo:birth': { weight: 5 } }, nested('1')];
  expect(events.map((event) => faultsOf(event).length)).toEqual([0, 0, 1, 1]);
});

it('a wrong request says what would be right', async () => {
  const { site } = await openZoo('?depth=0');
  const messageOf = async (query) => refusalOf(await site.get(`/openapi.json?${query}`));
  expect(await Promise.all(['module=zo', 'module=zoo,ietf-inet-types', 'depth=-1'].map(messageOf))).toEqual([
    [400, 'invalid-value', 'There is no module "zo". Did you mean "zoo"?'],
    [400, 'invalid-value', 'The module "ietf-inet-types" has no data, operations or notifications here.'],
    [400, 'invalid-value', '"depth" cannot be "-1". It is a whole number, or "unbounded".'],
  ]);
  expect((await site.get('/openapi.json', { accept: 'text/csv' })).status).toBe(406);
  expect((await site.put('/openapi.json', {})).status).toBe(405);
});

it('a device has a document of its own, and looks like none to a user who may not reach it', async () => {
  const devices = { lamps: { yang: [`${PROJECT}examples/library/example-lamps.yang`], adapter: { read: () => ({}) } } };
  const { site } = await openZoo('?depth=0', { program: { devices } });
  const { json: document } = await site.get('/devices/lamps/openapi.json');
  await expectValid(document);
  expect(document.servers).toEqual([{ url: `${ORIGIN}/devices/lamps` }]);
  expect(document.info['x-narrowing'].available).toContain('example-lamps');
  expect(operationsOf(document).filter(({ method }) => method === 'put')).toEqual([]);
  const refusal = refusalOf(await site.as('eve').get('/devices/lamps/openapi.json'));
  expect(refusal).toEqual([404, 'invalid-value', 'There is no device "lamps".']);
});
