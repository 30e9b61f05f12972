import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadGatewaySchema } from '../../src/gateway/load-gateway-schema.js';
import { onChange, periodic, raise, SN, STREAM, second, setSite, subscribe, YP } from '../subscriptions/harness.js';
import { LAB } from '../support/lab.js';
import { newFolder } from '../support/new-folder.js';
import { PROJECT, succeed } from '../support/program.js';
import { sourceOf } from '../support/schema.js';
import { LAB_URL, openSite } from '../support/site.js';
import { draft, PUBLISHED, published } from './shared.js';

const MODULES = [
  SN,
  YP,
  'ietf-restconf-subscribed-notifications',
  'ietf-netconf-notifications',
  'ietf-restconf-monitoring',
  'ietf-datastores',
  'ietf-yang-library',
  'ietf-netconf-with-defaults',
  'ietf-origin',
  'ietf-netconf-acm',
  'ietf-system-capabilities',
  'ietf-notification-capabilities',
];

const OWN_MODULES = readdirSync(join(PROJECT, 'yang')).filter((file) => file.startsWith('yangway'));

/** Has yanglint validate a file against the published modules, with `state` for what a notification refers to. */
async function validate(type, file, text, state) {
  const cwd = newFolder();
  writeFileSync(join(cwd, 'lab.yang'), LAB);
  writeFileSync(join(cwd, file), text);
  writeFileSync(join(cwd, 'state.json'), JSON.stringify(state ?? {}));
  const drafts = ['ietf-list-pagination', 'ietf-netconf-txid-yang-push'].map(draft);
  const modules = [
    ...MODULES.map(published),
    ...drafts,
    ...OWN_MODULES.map((name) => join(PROJECT, 'yang', name)),
    'lab.yang',
  ];
  const context = state === undefined ? [] : ['-O', 'state.json'];
  await succeed(['yanglint', '-p', PUBLISHED, '-t', type, ...context, ...modules, file], { cwd });
}

describe.each([
  ['its own modules', {}],
  ['the published modules in their place', { yangPath: [PUBLISHED] }],
])('a gateway with %s', (_, settings) => {
  const schema = loadGatewaySchema(settings, [sourceOf(LAB)]);

  it.each(['json', 'xml'])('sends notifications and state in %s that yanglint takes', async (encoding) => {
    const site = await openSite({ schema, limits: { queueBytes: 1 } });
    const { source } = schema.modules.get(YP).statement;
    expect(source.text === readFileSync(published(YP), 'utf8')).toBe('yangPath' in settings);

    const inputs = [
      { ...STREAM, 'replay-start-time': second(0), 'yangway-subscriptions:resumable': true, weighting: 9 },
      periodic('/lab:lab', { period: 100 }),
      { ...onChange('/lab:lab', { 'excluded-change': ['move'] }), 'ietf-netconf-txid-yang-push:with-etag': true },
    ];
    const readers = [];
    for (const input of inputs) {
      readers.push(await subscribe(site, { ...input, dependency: readers[0]?.id, encoding: `encode-${encoding}` }));
    }
    const texts = [];
    const read = async () => texts.push(...(await Promise.all(readers.map((reader) => reader.takeTexts()))).flat());
    await setSite(site, 'there');
    await raise(site, 1);
    await read();
    await site.post(LAB_URL, { 'lab:dns': ['c'] });
    const changes = [
      { 'yangway-subscriptions:stream-jsonpath-filter': '$..level' },
      periodic('/lab:lab/site', { period: 200 }),
      onChange('/lab:lab/dns', {}),
    ];
    for (const [index, terms] of changes.entries())
      await site.rpc(`${SN}:modify-subscription`, { id: readers[index].id, ...terms });
    const all = (await site.get('/restconf/data')).json['ietf-restconf:data'];
    const state = Object.fromEntries(Object.entries(all).filter(([name]) => !name.startsWith('yangway:')));
    await site.rpc(`${SN}:kill-subscription`, { id: readers[0].id });
    await read();

    for (const text of texts) {
      if (encoding === 'xml') await validate('nc-notif', 'event.xml', text, state);
      else {
        const { eventTime: _time, ...content } = JSON.parse(text)['ietf-restconf:notification'];
        await validate('notif', 'event.json', JSON.stringify(content), state);
      }
    }
    await validate('get', 'data.json', JSON.stringify(state));
    expect(texts.join()).toContain('etag-value');
    expect([...new Set(texts.map((text) => /Z(?:<\/eventTime><|","[\w-]+:)([\w-]+)/.exec(text)[1]))].sort()).toEqual([
      'alarm',
      'netconf-config-change',
      'push-change-update',
      'push-update',
      'replay-completed',
      'subscription-modified',
      'subscription-resumed',
      'subscription-suspended',
      'subscription-terminated',
    ]);
  });

  // yanglint 2.1 does not know the XML namespace of RFC 6243's tag, and crashes on the tag beside another annotation.
  it.each([
    ['json', 'with-origin&sublist-limit=1', /:origin".*:remaining"/s],
    ['xml', 'with-origin&sublist-limit=1', /:origin=.*:remaining=/s],
    ['json', 'with-defaults=report-all-tagged', /:default": true/],
  ])('sends %s for %s that yanglint takes', async (encoding, query, annotations) => {
    const site = await openSite({ schema });
    const url = `/restconf/ds/ietf-datastores:operational/lab:lab?${query}`;
    const { text } = await site.get(url, { accept: `application/yang-data+${encoding}` });
    expect(text).toMatch(annotations);
    await validate('get', `data.${encoding}`, text);
  });
});
