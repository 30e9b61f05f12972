import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadGatewaySchema } from '../../src/gateway/load-gateway-schema.js';
import { onChange, periodic, raise, SN, STREAM, setSite, subscribe, YP } from '../subscriptions/harness.js';
import { LAB } from '../support/lab.js';
import { newFolder } from '../support/new-folder.js';
import { succeed } from '../support/program.js';
import { sourceOf } from '../support/schema.js';
import { LAB_URL, openSite } from '../support/site.js';
import { PUBLISHED, published, SHARED } from './shared.js';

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
];

const PAGINATION = join(SHARED, 'yang/drafts/ietf-list-pagination.yang');

/** Has yanglint validate JSON against the published modules, with `running` for what it refers to. */
function validate(type, json, running) {
  return validateText(type, 'data.json', JSON.stringify(json), running);
}

async function validateText(type, file, text, running = {}) {
  const cwd = newFolder();
  writeFileSync(join(cwd, 'lab.yang'), LAB);
  writeFileSync(join(cwd, file), text);
  // The draft's module has a placeholder for its revision.
  writeFileSync(
    join(cwd, 'ietf-list-pagination.yang'),
    readFileSync(PAGINATION, 'utf8').replace('YYYY-MM-DD', '2026-01-01'),
  );
  writeFileSync(join(cwd, 'running.json'), JSON.stringify(running));
  const context = type === 'notif' ? ['-O', 'running.json'] : [];
  await succeed(
    [
      'yanglint',
      '-p',
      PUBLISHED,
      '-t',
      type,
      ...context,
      ...MODULES.map(published),
      'ietf-list-pagination.yang',
      'lab.yang',
      file,
    ],
    { cwd },
  );
}

describe.each([
  ['its own modules', {}],
  ['the published modules in their place', { yangPath: [PUBLISHED] }],
])('a gateway with %s', (_, settings) => {
  const schema = loadGatewaySchema(settings, [sourceOf(LAB)]);

  it('sends notifications and state that yanglint takes', async () => {
    const site = await openSite({ schema, limits: { queueBytes: 1 } });
    const { source } = schema.modules.get(YP).statement;
    expect(source.text === readFileSync(published(YP), 'utf8')).toBe('yangPath' in settings);

    const inputs = [STREAM, periodic('/lab:lab', { period: 100 }), onChange('/lab:lab', {})];
    const readers = await Promise.all(inputs.map((input) => subscribe(site, input)));
    const texts = [];
    const read = async () => texts.push(...(await Promise.all(readers.map((reader) => reader.takeTexts()))).flat());
    await setSite(site, 'there');
    await raise(site, 1);
    await read();
    await site.post(LAB_URL, { 'lab:dns': ['c'] });
    await site.rpc(`${SN}:modify-subscription`, { id: readers[1].id, ...periodic('/lab:lab/site', { period: 200 }) });
    const all = (await site.get('/restconf/data')).json['ietf-restconf:data'];
    const state = Object.fromEntries(Object.entries(all).filter(([name]) => !name.startsWith('yangway:')));
    await site.rpc(`${SN}:kill-subscription`, { id: readers[0].id });
    await read();

    const names = new Set();
    for (const text of texts) {
      const { eventTime: _time, ...content } = JSON.parse(text)['ietf-restconf:notification'];
      names.add(Object.keys(content)[0].split(':')[1]);
      await validate('notif', content, state);
    }
    await validate('get', state);
    expect([...names].sort()).toEqual([
      'netconf-config-change',
      'push-change-update',
      'push-update',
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
    await validateText('get', `data.${encoding}`, text);
  });
});
