import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import * as library from '../../src/index.js';
import { onChange, periodic, SN, STREAM } from '../subscriptions/harness.js';
import { HTTP_VERSIONS, httpsClient } from '../support/https-client.js';
import { LAB, START } from '../support/lab.js';
import { JSON_TYPE, LAB_URL, XML_TYPE } from '../support/site.js';

const { createGateway, RestconfError } = library;
const folder = mkdtempSync(join(tmpdir(), 'yangway-'));
const options = {
  yang: [join(folder, 'lab.yang')],
  listen: '127.0.0.1:0',
  dataDir: join(folder, 'data'),
  certs: join(folder, 'certs'),
  logLevel: 'silent',
};
let gateway: library.Gateway;

beforeAll(async () => {
  writeFileSync(options.yang[0], LAB);
  gateway = await createGateway(options);
});
afterAll(async () => {
  await gateway.close();
  rmSync(folder, { recursive: true });
});

describe.each(HTTP_VERSIONS)('over HTTP/%s', (version) => {
  const as = (user, password) =>
    httpsClient({ url: gateway.url, ca: readFileSync(gateway.caFile), version, user, password });
  const admin = () => as('admin', gateway.generatedPassword);
  const rpc = (name, input) =>
    admin()
      .post(`/restconf/operations/${SN}:${name}`)
      .type(JSON_TYPE)
      .send({ [`${SN}:input`]: input });

  async function subscribe(input) {
    const output = (await rpc('establish-subscription', input).expect(200)).body[`${SN}:output`];
    return { id: output.id, events: await admin().listen(output['ietf-restconf-subscribed-notifications:uri']) };
  }

  beforeEach(() => admin().put(LAB_URL).type(JSON_TYPE).send({ 'lab:lab': START }));

  it('lets in nobody but admin', async () => {
    await as()
      .get(LAB_URL)
      .expect(401)
      .expect('www-authenticate', /^Basic/);
    await as('admin', 'wrong')
      .get(LAB_URL)
      .expect(401, /access-denied/);
    await as().get('/readyz').expect(200);
  });

  it('reads and edits with every method, in both encodings', async () => {
    const port = `${LAB_URL}/port=p3`;
    await admin()
      .post(LAB_URL)
      .type(XML_TYPE)
      .send('<port xmlns="urn:lab"><name>p3</name></port>')
      .expect(201)
      .expect('location', gateway.url + port);
    await admin()
      .patch(port)
      .type(JSON_TYPE)
      .send({ 'lab:port': [{ mtu: 9000 }] })
      .expect(204);
    await admin()
      .put(`${port}/mtu`)
      .type(JSON_TYPE)
      .send({ 'lab:mtu': 1 })
      .expect(400, /invalid-value/);
    await admin()
      .get(port)
      .expect(200, { 'lab:port': [{ name: 'p3', mtu: 9000 }] })
      .expect('x-content-type-options', 'nosniff');
    await admin()
      .get(`${port}/mtu`)
      .accept(XML_TYPE)
      .expect(200, /<mtu xmlns="urn:lab">9000</);
    await admin().head(port).expect(200).expect('content-type', JSON_TYPE);
    await admin().options(port).expect(200).expect('allow', /PATCH/);
    await admin().delete(port).expect(204);
    await admin().get(port).expect(404);
  });

  it('streams an edit, until the subscription is deleted', async () => {
    const { id, events } = await subscribe(onChange('/lab:lab'));
    await admin().put(`${LAB_URL}/site`).type(JSON_TYPE).send({ 'lab:site': 'a\n\ndata: b' }).expect(204);
    expect(await events.next()).toContain('"target":"/lab:lab/site","value":{"lab:site":"a\\n\\ndata: b"}');
    await rpc('delete-subscription', { id }).expect(200);
    expect([await events.next(), await events.ended]).toEqual([undefined, true]);
  });

  it('streams what the program publishes, and the state that it sets', async () => {
    const alarms = await subscribe({ ...STREAM, encoding: 'encode-xml' });
    await gateway.publish({ 'lab:alarm': { level: 1, text: '<a>\r\n' } }, { eventTime: new Date(0) });
    expect(await alarms.events.next()).toMatch(/<eventTime>1970-01-01T00:00:00.*<text>&lt;a&gt;&#(13|xD);&#(10|xA);</);

    await gateway.updateState({ target: '/lab:lab/uptime', operation: 'replace', value: { 'lab:uptime': 7 } });
    const input = {
      ...periodic('/lab:lab/uptime', { period: 10 }),
      'ietf-yang-push:datastore': 'ietf-datastores:operational',
    };
    const { events } = await subscribe(input);
    for (const update of [await events.next(), await events.next()]) expect(update).toContain('{"uptime":7}');
    for (const reader of [events, alarms.events]) reader.close();
  });
});

describe('the library', () => {
  it('exports little', () => {
    expect(Object.keys(library).sort()).toEqual(['RestconfError', 'createGateway']);
  });

  it('rejects an event that the model does not allow', async () => {
    await expect(gateway.publish({ 'lab:alarm': { level: 'high' } })).rejects.toThrow(RestconfError);
  });

  it.each([
    [{}, 'in use by another yangway'],
    [{ dataDirectory: 'x' }, 'There is no setting "dataDirectory"'],
    [{ limits: { bodyBytes: 0 } }, 'The setting "limits.bodyBytes" is wrong'],
    [{ mibPath: ['nowhere'] }, 'Cannot read "nowhere"'],
    [{ listen: '8443' }, 'is not HOST:PORT'],
    [{ features: { lab: ['fast'] } }, 'has no feature "fast"'],
    [{ features: { [SN]: ['replay'] } }, "the gateway's own"],
  ])('does not start with %j', async (changes, message) => {
    await expect(createGateway({ ...options, ...changes })).rejects.toThrow(message);
  });

  it('lets go of its data folder when it cannot have its port', async () => {
    const second = { ...options, dataDir: join(folder, 'second') };
    await expect(createGateway({ ...second, listen: new URL(gateway.url).host })).rejects.toThrow('in use');
    await expect(createGateway({ ...second, callHome: new URL(gateway.url).host })).rejects.toThrow('port is in use');
    const started = await createGateway(second);
    await started.close();
    expect(started.generatedPassword).toMatch(/^[0-9a-f]{32}$/);
  });
});
