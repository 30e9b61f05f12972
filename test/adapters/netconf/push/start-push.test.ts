import { describe, expect, it } from 'vitest';
import { startPush } from '../../../../src/adapters/netconf/push/start-push.js';
import { findNode } from '../../../../src/data/find-node.js';
import { parseResourcePath } from '../../../../src/data/resource-path.js';
import { jsonOf } from '../../../support/data.js';
import { deviceModel as schema } from '../../../support/device-model.js';
import { FakeClock } from '../../../support/fake-clock.js';
import { recordingLogger } from '../../../support/recording-logger.js';
import { refusal, scriptedClient } from '../../../support/scripted-client.js';

const YP = 'urn:ietf:params:xml:ns:yang:ietf-yang-push';
const SN = 'urn:ietf:params:xml:ns:yang:ietf-subscribed-notifications';
const OFFER = `${YP}?module=ietf-yang-push&revision=2019-09-09&features=on-change`;
const RULES = '<rule><name>a</name></rule><rule><name>b/c</name></rule>';
const PARTIAL = '<incomplete-update/>';

const pathOf = (text) => parseResourcePath(text, schema);
const update = (content, rest = '', id = 5) =>
  `<push-update xmlns="${YP}"><id>${id}</id><datastore-contents><top xmlns="urn:d">${content}</top></datastore-contents>${rest}</push-update>`;
const patch = (patchId, edits, rest = '') =>
  `<push-change-update xmlns="${YP}"><id>5</id><datastore-changes><yang-patch><patch-id>${patchId}</patch-id>${edits}</yang-patch></datastore-changes>${rest}</push-change-update>`;
const edit = (operation, target, value, rest = '') =>
  `<edit><operation>${operation}</operation><target>${target}</target>${rest}${value ? `<value xmlns="urn:d">${value}</value>` : ''}</edit>`;
const motd = (text) => edit('replace', '/d:top/motd', `<motd>${text}</motd>`);

/** The first update comes before the reply, as it does when both arrive in one packet. */
async function subscribe({ capabilities = [OFFER], refuses, first = update(RULES), ...request } = {}) {
  const clock = new FakeClock();
  const client = scriptedClient(capabilities, (operation) => {
    if (refuses !== undefined && operation.startsWith(`<${refuses}`)) throw refusal();
    if (operation.startsWith('<establish')) client.notify(first);
    return '<id>5</id>';
  });
  const heard = { readings: [], ends: 0 };
  const listener = { onReading: (reading) => heard.readings.push(reading), onEnd: () => heard.ends++ };
  const terms = { datastore: 'running', scope: [pathOf('/d:top')], periodMs: undefined, ...request };
  const stop = await startPush(client, schema, terms, listener, { clock, timeoutMs: 1000, ...recordingLogger() });
  const last = () => jsonOf(heard.readings.at(-1).root)['d:top'];
  const sent = () => client.requests.slice(1).map((operation) => /^<(\w+)/.exec(operation)[1]);
  return { client, clock, heard, stop, last, sent };
}

describe('startPush', () => {
  it.each([
    ['lacks it', { capabilities: [] }, 0],
    ['has only a draft', { capabilities: [OFFER.replace('2019', '2016')] }, 0],
    ['lacks on-change', { capabilities: [OFFER.replace('on-change', '')] }, 0],
    [
      'runs sysrepo, for changes to state',
      { capabilities: [OFFER, 'urn:s?module=sysrepo-monitoring'], datastore: 'operational' },
      0,
    ],
    ['refuses', { refuses: 'establish' }, 1],
  ])('gives nothing where the device %s', async (_, options, requests) => {
    const { stop, client } = await subscribe(options);
    expect([stop, client.requests.length, client.listeners.size]).toEqual([undefined, requests, 0]);
  });

  it('follows periodic updates of its own id, and shares what is unchanged', async () => {
    const { client, heard, last } = await subscribe({ periodMs: 2500 });
    expect(client.requests[0]).toMatch(/ds:running<.*<top xmlns="urn:d"\/>.*<period>250</);
    client.notify(update('', '', 6));
    client.notify(update(RULES));
    client.notify(update(`${RULES}<on>true</on>`, PARTIAL));
    const [first, second, third] = heard.readings;
    expect(second.root).toBe(first.root);
    expect(findNode(third.root, pathOf('/d:top/rule'))).toBe(findNode(first.root, pathOf('/d:top/rule')));
    expect([last().on, second.isIncomplete, third.isIncomplete]).toEqual([true, false, true]);
  });

  const [a, bc] = [{ name: 'a' }, { name: 'b/c' }];
  const after = (point) => `<where>after</where><point>${point}</point>`;
  it.each([
    [edit('create', '/d:top/rule=b%2Fc/act', '<act>x</act>'), { rule: [a, { ...bc, act: 'x' }] }],
    [edit('create', "/d:top/rule[name='b/c']/act", '<act>x</act>'), { rule: [a, { ...bc, act: 'x' }] }],
    [edit('create', '/d:top/rule=n/act', '<act>x</act>'), { rule: [a, bc, { name: 'n', act: 'x' }] }],
    [edit('merge', '/d:top/rule=a', '<rule><act>x</act></rule>'), { rule: [{ ...a, act: 'x' }, bc] }],
    [edit('replace', '/d:top', '<top><on>true</on></top>'), { on: true }],
    [edit('replace', '/', '<top><on>true</on></top>'), { on: true }],
    [edit('delete', '/d:top/rule=a') + edit('delete', '/d:top/rule=a/name'), { rule: [bc] }],
    [
      edit('create', '/d:top/dns', '<dns>1</dns><dns>2</dns>') +
        edit('move', '/d:top/dns=1', '', after('/d:top/dns=2')),
      { rule: [a, bc], dns: ['2', '1'] },
    ],
    [
      edit('insert', "/d:top/rule[name='n']", '<rule/>', after("/d:top/rule[name='n'][name='a']")),
      { rule: [a, { name: 'n' }, bc] },
    ],
    [edit('insert', "/d:top/dns[.='1']", '<dns>1</dns>'), { rule: [a, bc], dns: ['1'] }],
    [
      edit('create', "/d:top/pair[n='01'][kind='d:red']", '<pair/>'),
      { rule: [a, bc], pair: [{ kind: 'd:red', n: 1 }] },
    ],
    [edit('create', '/d:top/other:x', '<x/>'), { rule: [a, bc] }],
  ])('applies %s', async (edits, json) => {
    const { client, heard, last, sent } = await subscribe();
    client.notify(patch(0, edits));
    expect([last(), heard.readings.map(({ isIncomplete }) => isIncomplete), sent()]).toEqual([
      json,
      [false, false],
      [],
    ]);
  });

  it('does not keep the old value of a leaf whose new one is bad', async () => {
    const { client, heard, last } = await subscribe({ first: update('<mtu>100</mtu><on>true</on>') });
    client.notify(patch(0, edit('replace', '/d:top/mtu', '<mtu>0</mtu>')));
    expect([last(), heard.readings.at(-1).isIncomplete]).toEqual([{ on: true }, true]);
  });

  it.each([
    ['a gap', patch('patch-3', motd('y'))],
    ['a repeat', patch('patch-1', motd('y'))],
    ['an incomplete patch', patch('patch-2', motd('y'), PARTIAL)],
    ['an incomplete update', update('', PARTIAL)],
    ['a target that cannot be read', patch('patch-2', motd('y') + edit('delete', '/d:top/rule[1]'))],
    ['a point that is not there', patch('patch-2', edit('insert', '/d:top/rule=n', '<rule/>', after('/d:top/rule=z')))],
    ['a move, which may hide more', patch('patch-2', edit('move', '/d:top/rule=a', '', '<where>last</where>'))],
    ['a value with other keys', patch('patch-2', edit('create', '/d:top/rule=n', '<rule><name>o</name></rule>'))],
    ['a default, which may not be set', patch('patch-2', edit('replace', '/d:top/mtu', '<mtu>1500</mtu>'))],
  ])('shows nothing more after %s, until it has resynced', async (_, message) => {
    const { client, heard, last, sent } = await subscribe();
    for (const xml of [patch('patch-1', motd('x')), message, patch('patch-4', motd('z'))]) client.notify(xml);
    expect([heard.readings.length, last().motd, sent()]).toEqual([2, 'x', ['resync']]);
    client.notify(update('<on>true</on>'));
    client.notify(patch('patch-5', motd('w')));
    expect([last(), heard.ends]).toEqual([{ motd: 'w', on: true }, 0]);
  });

  it('asks for state again now and then, since not all of it tells of its changes', async () => {
    const { clock, sent } = await subscribe({ datastore: 'operational' });
    await clock.advance(10_000);
    expect(sent()).toEqual(['resync']);
  });

  const gap = patch(9, '');
  it.each([
    ['is suspended', {}, [`<subscription-suspended xmlns="${SN}"><id>5</id></subscription-suspended>`], 0],
    ['is terminated', {}, [`<subscription-terminated xmlns="${SN}"><id>5</id></subscription-terminated>`], 0],
    ['cannot be resynced', { refuses: 'resync' }, [gap], 0],
    ['does not answer a resync', {}, [gap], 1000],
    ['keeps leaving gaps', {}, [gap, update(''), gap, update(''), gap, update(''), gap], 0],
    ['never starts', { first: '' }, [], 1000],
    ['falls silent', { periodMs: 100 }, [], 1300],
  ])('ends once, and leaves nothing behind, when the subscription %s', async (_, options, messages, wait) => {
    const { client, clock, heard, sent } = await subscribe(options);
    for (const xml of messages) client.notify(xml);
    await clock.advance(wait);
    expect([heard.ends, sent().at(-1), client.listeners.size, clock.pending]).toEqual([1, 'delete', 0, 0]);
  });

  it('deletes the subscription once when it is stopped', async () => {
    const { client, clock, heard, stop, sent } = await subscribe({ periodMs: 100 });
    stop();
    stop();
    expect([heard.ends, sent(), client.listeners.size, clock.pending]).toEqual([0, ['delete'], 0, 0]);
  });
});
