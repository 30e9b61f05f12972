import { describe, expect, it } from 'vitest';
import { decodeEvent } from '../../../../src/adapters/netconf/decoding/decode-event.js';
import { restoreEvent, storeEvent } from '../../../../src/mount/streams/log/stored-event.js';
import { jsonOf } from '../../../support/data.js';
import { deviceModel as schema } from '../../../support/device-model.js';
import { elementOf } from '../../../support/scripted-client.js';

const TIME = '2030-01-01T00:00:00Z';
const IETF = 'urn:ietf:params:xml:ns';

const decode = (xml, time = TIME) =>
  decodeEvent(elementOf(`<notification><eventTime>${time}</eventTime>${xml}</notification>`), schema, 0);
const edit = (target, operation) =>
  `<edit><target xmlns:p="urn:d">${target}</target><operation>${operation}</operation></edit>`;
const change = (content) =>
  decode(`<netconf-config-change xmlns="${IETF}:yang:ietf-netconf-notifications">
    <changed-by><username>ann</username><session-id>7</session-id></changed-by>${content}</netconf-config-change>`);
const fieldsOf = (event) => event && Object.values(jsonOf(event.root))[0];

const permit = (isAllowed) => ({
  enter: ({ name }) => permit(isAllowed && name !== 'secret'),
  allows: () => isAllowed,
  allowsThroughout: () => false,
});
const withoutSecret = { isUnrestricted: false, atRoot: permit(true) };

describe('decodeEvent', () => {
  it('keeps an event with a bad leaf and a bad time', () => {
    const event = decode('<alarm xmlns="urn:d"><level>high</level><text>hot</text></alarm>', 'Tuesday');
    expect([event.eventTime, jsonOf(event.root)]).toEqual(['1970-01-01T00:00:00.000Z', { 'd:alarm': { text: 'hot' } }]);
  });

  it("keeps only the keys of a nested event's ancestors", () => {
    const event = decode('<top xmlns="urn:d"><on>true</on><rule><act>x</act><hit/><name>a</name></rule></top>');
    expect(jsonOf(event.root)).toEqual({ 'd:top': { rule: [{ name: 'a', hit: {} }] } });
    expect(decode('<top xmlns="urn:d"><rule><hit/></rule></top>')).toBeUndefined();
  });

  it.each([
    `<replayComplete xmlns="${IETF}:netmod:notification"/>`,
    `<subscription-terminated xmlns="${IETF}:yang:ietf-subscribed-notifications"><id>1</id></subscription-terminated>`,
    `<push-update xmlns="${IETF}:yang:ietf-yang-push"><id>1</id></push-update>`,
    `<yang-library-update xmlns="${IETF}:yang:ietf-yang-library"/>`,
    '<alarm xmlns="urn:other"/>',
    '<top xmlns="urn:d"><on>true</on></top>',
  ])('gives nothing for %s', (xml) => {
    expect(decode(xml)).toBeUndefined();
  });

  it('fills in the datastore of a change, and names the nearest node that it knows', () => {
    const event = change(edit(`/p:top/p:rule[p:name="a"]`, 'create') + edit('/p:top/q:new', 'delete'));
    expect(fieldsOf(event)).toEqual({
      'changed-by': { username: 'ann', 'session-id': 7 },
      datastore: 'running',
      edit: [
        { target: "/d:top/rule[name='a']", operation: 'create' },
        { target: '/d:top', operation: 'merge' },
      ],
    });
  });

  it('names only what the reader may read, live and from the log', () => {
    const open = [
      { target: '/d:top/mtu', operation: 'replace' },
      { target: "/d:top/rule[name='a']", operation: 'create' },
      { target: "/d:top/dns[.='x']", operation: 'create' },
      { target: '/d:top', operation: 'merge' },
      { target: '/d:top/on', operation: 'delete' },
      { operation: 'merge' },
    ];
    const hidden = edit('/p:secret/p:word', 'create');
    const both = (event) => [event, restoreEvent(schema, storeEvent(event))];
    for (const event of both(
      change(hidden + open.map(({ target = '/', operation }) => edit(target, operation)).join('')),
    )) {
      expect(fieldsOf(event).edit).toHaveLength(open.length + 1);
      expect(fieldsOf(event.restrict(withoutSecret))).toMatchObject({ 'changed-by': { username: 'ann' }, edit: open });
    }
    for (const event of both(change(hidden))) expect(event.restrict(withoutSecret)).toBeUndefined();
  });

  it('gives the same change from the log as live, with its session', () => {
    const live = change(edit('/p:top/p:mtu', 'replace'));
    const replayed = fieldsOf(restoreEvent(schema, storeEvent(live)));
    expect(replayed).toEqual(fieldsOf(live));
    expect(replayed['changed-by']).toEqual({ username: 'ann', 'session-id': 7 });
  });

  it('names nothing in a change to the startup datastore', () => {
    const fields = fieldsOf(change(`<datastore>startup</datastore>${edit('/p:secret', 'create')}`));
    expect(fields).toEqual({ 'changed-by': { username: 'ann', 'session-id': 7 }, datastore: 'startup' });
  });
});
