import { describe, expect, it } from 'vitest';
import { USUAL_SUBSCRIPTION_LIMITS } from '../../src/subscriptions/limits.js';
import { periodic, SN } from '../subscriptions/harness.js';
import { gatewaySchemaOf } from '../support/lab.js';
import { moduleOf } from '../support/schema.js';
import { LAB_URL, openSite, refusalOf } from '../support/site.js';

describe('a limit that is set', () => {
  it.each([
    [{ 'lab:extra': { a: { b: { c: { d: { e: {} } } } } } }, { 'lab:extra': { a: { b: { c: { d: {} } } } } }],
    ['<extra><a><b><c><d><e><f/></e></d></c></b></a></extra>', '<extra><a><b><c><d><e/></d></c></b></a></extra>'],
  ])('on nesting refuses %j', async (deep, shallow) => {
    const site = await openSite({ limits: { bodyNesting: 6 } });
    const refusal = refusalOf(await site.put(`${LAB_URL}/extra`, deep, { accept: 'application/json' }));
    expect(refusal).toEqual([400, 'malformed-message', expect.stringContaining('nest 6 deep at most')]);
    expect((await site.put(`${LAB_URL}/extra`, shallow)).status).toBe(201);
  });

  it('on the cost of a filter holds for where and for a subscription', async () => {
    const site = await openSite({ limits: { filterSteps: 20 } });
    const costly = 'count(//*[count(//*) > 0]) > 0';
    const refusal = refusalOf(await site.get(`${LAB_URL}/port?where=${encodeURIComponent(costly)}`));
    expect(refusal).toEqual([409, 'resource-denied', expect.stringContaining('limit of 20 steps')]);
    const { error } = await site.rpc(`${SN}:establish-subscription`, periodic(`/lab:lab[${costly}]`, { period: 100 }));
    expect(error['error-app-tag']).toBe(`${SN}:filter-unsupported`);
  });
});

describe('the cost of where', () => {
  const leaves = Array.from({ length: 200 }, (_, index) => `leaf o${index} { type string; }`).join(' ');
  const schema = gatewaySchemaOf(moduleOf('m', `list e { key k; leaf k { type uint8; } ${leaves} }`));
  const start = { 'm:e': Array.from({ length: 20 }, (_, k) => ({ k })) };

  it('counts the absent children that a wildcard looks for', async () => {
    const site = await openSite({ schema, start, limits: { filterSteps: 2000 } });
    expect((await site.get('/restconf/data/m:e?where=k>5')).status).toBe(200);
    expect((await site.get('/restconf/data/m:e?where=count(*)>k')).status).toBe(409);
  });

  it('lets three tests on each of 100,000 entries through by default', async () => {
    const filterSteps = (USUAL_SUBSCRIPTION_LIMITS.filterSteps / 100_000) * 20;
    const site = await openSite({ schema, start, limits: { filterSteps } });
    const where = encodeURIComponent('k >= 0 and k < 99 and contains(k, "9")');
    expect((await site.get(`/restconf/data/m:e?where=${where}`)).json).toEqual({ 'm:e': [{ k: 9 }, { k: 19 }] });
  });
});
