import { expect, test } from 'vitest';
import { loadGatewaySchema } from '../../../src/gateway/load-gateway-schema.js';
import { DATA, expectValid, judgeOf, operationsOf, tryExamples, urlOf } from '../../openapi/harness.js';
import { openSite } from '../../support/site.js';
import { published } from '../shared.js';
import { OPENCONFIG, RFC } from '../yang-models/folders.js';

const IETF = ['ietf-interfaces', 'ietf-ip', 'ietf-system', 'ietf-routing', 'ietf-access-control-list', 'ietf-hardware'];

test.each([
  {
    set: 'IETF',
    yang: [...IETF, 'iana-if-type', 'iana-hardware', 'ietf-ipv4-unicast-routing'].map(published),
    modules: IETF,
  },
  { set: 'OpenConfig', yang: [OPENCONFIG], modules: ['openconfig-acl', 'openconfig-lldp', 'openconfig-keychain'] },
])('$set: the document is valid, its examples are taken, and replies fit it', async ({ yang, modules }) => {
  const site = await openSite({ schema: loadGatewaySchema({ yang, yangPath: [RFC] }), start: {} });
  const { json: whole } = await site.get('/openapi.json');
  await expectValid(whole);
  const { refused } = await tryExamples(site, whole);
  expect(refused).toEqual([]);
  // An entry that must refer to other data has none.
  const entries = operationsOf(whole).filter(({ method, template }) => method === 'put' && /=[^/]*$/.test(template));
  const shown = entries.filter(({ requestBody }) => requestBody.content[DATA].example !== undefined);
  expect(shown.length / entries.length).toBeGreaterThan(0.7);

  const { json: document } = await site.get(`/openapi.json?module=${modules}`);
  const judge = judgeOf(document);
  let written = 0;
  for (const { template, method, requestBody } of operationsOf(document)) {
    const example = requestBody?.content[DATA].example;
    if (method !== 'put' || example === undefined) continue;
    const url = urlOf(document, template);
    const put = await site.put(url, example);
    const get = await site.get(`${url}?with-defaults=report-all-tagged`);
    const faults = [
      ...judge.ofRequest('put', template, example),
      ...judge.ofReply('put', template, put),
      ...judge.ofReply('get', template, get),
    ];
    expect([template, faults]).toEqual([template, []]);
    if (put.status < 300 && get.status === 200) written += 1;
  }
  expect(written).toBeGreaterThan(20);
  expect(judge.ofReply('get', '/restconf/data', await site.get('/restconf/data?with-defaults=report-all'))).toEqual([]);
});
