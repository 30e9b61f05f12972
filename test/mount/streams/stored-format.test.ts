import { describe, expect, it } from 'vitest';
import { decodeNotification } from '../../../src/data/codecs/decode-notification.js';
import { encodeNodes } from '../../../src/data/codecs/encode-nodes.js';
import { parseDocument } from '../../../src/data/codecs/parse-document.js';
import { restoreEvent, storeEvent } from '../../../src/mount/streams/log/stored-event.js';
import { jsonOf } from '../../support/data.js';
import { gatewaySchemaOf } from '../../support/lab.js';
import { alarm, newStore, openStreams, replay, turns, withDevice } from './harness.js';

// Format 1, as docs/storage.md describes it. Users have stores like this, so these records must always open.

const TIME = Date.parse('2030-01-01T00:00:00Z');
const PREFIX = 'devices/edge/streams/';
const place = (record, unstored = 0) => ({ commit: 0, record, event: 0, unstored });

const RECORDS = [
  '{"commit":0,"latest":1893456000000,"part":1,"parts":1}\n' +
    '{"time":"2030-01-01T00:00:00.000Z","user":"admin","address":"192.0.2.1","changes":[{"operation":"create",' +
    '"path":"/lab:lab/port=p1","rows":[[0,""],[1,"name","p1"],[1,"description",""]]}]}',
  '{"commit":0,"latest":1893459600000,"part":1,"parts":1}\n' +
    '{"time":"2030-01-01T02:00:00+01:00","rows":[[0,""],[1,"lab:alarm"],[2,"level","1"],[2,"text","a\\nb"]]}\n' +
    '{"time":"2030-01-01T00:00:00Z","rows":[[0,""],[1,"lab:lab"],[2,"port"],[3,""],[4,"name","p1"],[4,"flap"]]}',
];
const EVENTS = [
  ['2030-01-01T02:00:00+01:00', alarm('a\nb').content],
  ['2030-01-01T00:00:00Z', { 'lab:lab': { port: [{ name: 'p1', flap: {} }] } }],
];
const INDEX = {
  id: '0123456789abcdef',
  origin: 0,
  creationTime: TIME,
  start: place(0),
  spans: [{ end: place(2), bytes: RECORDS.join('').length, time: TIME, latest: TIME + 3_600_000 }],
  gaps: [],
};

const mountOf = ({ sites }) => sites.devices.get('edge').mount;

describe('format 1', () => {
  it('opens', async () => {
    const store = await newStore();
    const cutShort = RECORDS[1].replace('"parts":1', '"parts":2');
    for (const data of [...RECORDS, cutShort, RECORDS[1]])
      await store.log(PREFIX + INDEX.id).append({ time: TIME, data });
    const gaps = [{ end: place(2, 3), latest: TIME }];
    await store.keyValue.put(`${PREFIX}NETCONF`, JSON.stringify({ ...INDEX, agedTime: TIME - 1, gaps }));
    const stream = mountOf(await openStreams([], { store, ...withDevice() })).streams.get('NETCONF');
    const logged = await replay(stream);
    const change = {
      'changed-by': { username: 'admin', 'session-id': 0, 'source-host': '192.0.2.1' },
      datastore: 'running',
      edit: [{ target: "/lab:lab/port[name='p1']", operation: 'create' }],
    };
    expect(logged.map(({ event }) => event && [event.eventTime, jsonOf(event.root)])).toEqual([
      ['2030-01-01T00:00:00.000Z', { 'ietf-netconf-notifications:netconf-config-change': change }],
      ...EVENTS,
      undefined,
      ...EVENTS,
    ]);
    const places = ['0-1-0', '0-1-1', '0-2-0', '0-2-0-3', '0-3-1', '0-4-0'];
    expect(logged.map(({ bookmark }) => bookmark)).toEqual(places.map((text) => `${INDEX.id}-${text}`));
    expect(stream.log.agedTime).toBe(TIME - 1);
  });

  it("is what is written, without a device's values", async () => {
    const options = withDevice();
    options.program.devices.edge.adapter.write({ data: { 'lab:lab': { site: 'far' } } });
    const site = await openStreams([], options);
    const { schema, streams } = mountOf(site);
    await site.post('/devices/edge/restconf/data/lab:lab', { 'lab:port': [{ name: 'p1', description: 'hush' }] });
    const eventOf = ([eventTime, json]) => ({
      eventTime,
      ...decodeNotification(parseDocument(JSON.stringify(json), 'json'), { schema }),
    });
    await streams.get('NETCONF').publish(EVENTS.map(eventOf));
    await site.sites.close();
    await turns(1);
    const index = JSON.parse(await site.store.keyValue.get(`${PREFIX}NETCONF`));
    const records = [];
    for await (const { data } of site.store.log(PREFIX + index.id).read({ sequence: 1 })) records.push(data);
    expect([index, records]).toEqual([{ ...INDEX, id: expect.stringMatching(/^[0-9a-f]{16}$/) }, RECORDS]);
  });
});

describe('a stored event', () => {
  const schema = gatewaySchemaOf(`module m {
    yang-version 1.1; namespace "urn:m"; prefix p;
    import ietf-yang-metadata { prefix md; }
    identity kind; identity red { base kind; }
    typedef either { type union { type int8; type identityref { base kind; } type empty; type string; } }
    md:annotation mark { type either; }
    grouping body {
      leaf one { type either; } leaf-list many { type either; } list row { leaf cell { type int64; } }
      leaf target { type instance-identifier; } container box { presence "on"; } anydata any; anyxml raw;
    }
    notification top { uses body; }
    list item { key "a b"; leaf a { type string; } leaf b { type either; } notification inner { uses body; } }
  }`);

  it.each([
    '{"m:top": {}}',
    '{"m:top": {"many": [5, "5", "5", "m:red", [null], "", "a\\r\\n\\u2028\\"b"], "row": [{"cell": "1"}, {}, {"cell": "1"}]}}',
    '{"m:top": {"@": {"m:mark": 7}, "one": "x", "@one": {"m:mark": "7"}, "box": {}, "target": "/m:item[a=\'x\'][b=\'1\']"}}',
    '{"m:item": [{"a": "x,y", "b": "5", "inner": {"any": {"n": 1.50, "o": [{}]}, "raw": 12345678901234567890123}}]}',
    '<top xmlns="urn:m" xmlns:q="urn:m"><one q:mark="m:red">m:red</one><many>q:red</many><many>m:red</many></top>',
    '<top xmlns="urn:m" xmlns:q="urn:q"><any><q:a q:b="&lt;">q:c</q:a></any><raw>bare <b/>\ntext</raw></top>',
  ])('comes back as it was: %s', (text) => {
    const { root } = decodeNotification(parseDocument(text, text.startsWith('<') ? 'xml' : 'json'), { schema });
    const event = { eventTime: '2016-12-31T23:59:60.123456789-00:00', root };
    const line = storeEvent(event);
    const textsOf = ({ eventTime, root }) => [
      eventTime,
      ...['json', 'xml'].map((encoding) => [...encodeNodes(root.children, encoding, { schema })].join('')),
    ];
    expect([line.includes('\n'), textsOf(restoreEvent(schema, line))]).toEqual([false, textsOf(event)]);
  });
});
