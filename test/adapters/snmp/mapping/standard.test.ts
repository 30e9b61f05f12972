import { expect, test } from 'vitest';
import { counter, everyEntry, gauge, IF, IFX, integer, octets, read } from './harness.js';

const LIST = 'ietf-interfaces:interfaces/interface';
const entriesOf = ({ json }) => json['ietf-interfaces:interfaces'].interface;
const row = (entry, index, cells) =>
  Object.fromEntries(Object.entries(cells).map(([column, value]) => [`${entry}.${column}.${index}`, value]));

const OLD_AGENT = row(IF, 1, {
  ...{ 2: octets('Port 1'), 3: integer(6), 5: gauge(2 ** 32 - 1), 6: octets('ABCDEF'), 7: integer(2), 8: integer(7) },
  ...{ 10: counter(10), 11: counter(11), 13: counter(13), 14: counter(14), 15: counter(15), 16: counter(16) },
  ...{ 17: counter(17), 19: counter(19), 20: counter(20) },
});
const AGENT = {
  ...OLD_AGENT,
  ...row(IFX, 1, { 1: octets('eth0'), 14: integer(1), 15: gauge(100_000), 18: octets('uplink'), 2: counter(2) }),
  ...row(IFX, 1, Object.fromEntries([6, 7, 8, 9, 10, 11, 12, 13].map((it) => [it, counter(BigInt(100 + it))]))),
  ...row(IF, 2, { 2: octets('vlan'), 3: integer(9999), 5: gauge(64_000), 6: octets(''), 10: counter(7) }),
  '1.3.6.1.2.1.31.1.2.1.3.0.2': integer(1),
  '1.3.6.1.2.1.31.1.2.1.3.2.1': integer(1),
};

test('interfaces are mapped as in RFC 8343, with 64-bit counters where there are any', async () => {
  expect(entriesOf(await read(AGENT, LIST))).toEqual([
    {
      ...{ name: 'eth0', description: 'uplink', type: 'iana-if-type:ethernetCsmacd', enabled: false, 'if-index': 1 },
      ...{ 'link-up-down-trap-enable': 'enabled', 'admin-status': 'down', 'oper-status': 'lower-layer-down' },
      ...{ 'phys-address': '41:42:43:44:45:46', 'higher-layer-if': ['vlan'], speed: '100000000000' },
      statistics: {
        ...{ 'in-octets': '106', 'in-unicast-pkts': '107', 'in-multicast-pkts': '108', 'in-broadcast-pkts': '109' },
        ...{ 'out-octets': '110', 'out-unicast-pkts': '111', 'out-multicast-pkts': '112', 'out-broadcast-pkts': '113' },
        ...{ 'in-discards': 13, 'in-errors': 14, 'in-unknown-protos': 15, 'out-discards': 19, 'out-errors': 20 },
      },
    },
    {
      ...{ name: 'vlan', type: 'iana-if-type:other', 'if-index': 2, 'lower-layer-if': ['eth0'], speed: '64000' },
      statistics: { 'in-octets': '7' },
    },
  ]);
});

test('ifTable alone is enough', async () => {
  const [entry] = entriesOf(await read(OLD_AGENT, LIST));
  expect(entry).toMatchObject({
    name: 'Port 1',
    statistics: { 'in-octets': '10', 'in-unicast-pkts': '11', 'out-octets': '16', 'out-unicast-pkts': '17' },
  });
  expect(entry).not.toHaveProperty('speed');
});

test('a leaf of one interface costs a walk of the names, and a GET', async () => {
  const reading = await read(AGENT, `${LIST}=eth0/statistics/in-octets`);
  expect(reading.asked).toEqual([
    { get: [], walk: [`${IFX}.1`, `${IF}.2`] },
    { get: [`${IFX}.6.1`], walk: [] },
  ]);
  expect(entriesOf(reading)).toEqual([{ name: 'eth0', 'if-index': 1, statistics: { 'in-octets': '106' } }]);
});

test('a column that stands in for many interfaces is walked', async () => {
  const rows = Array.from({ length: 20 }, (_, index) => row(IF, index + 1, { 2: octets(`p${index}`), 10: counter(1) }));
  const reading = await read(Object.assign({}, ...rows), everyEntry(LIST, 'statistics', 'in-octets'));
  expect(reading.asked.slice(1)).toEqual([{ get: [], walk: [`${IF}.10`] }]);
  expect(entriesOf(reading).map(({ statistics }) => statistics['in-octets'])).toEqual(Array(20).fill('1'));
});

test("names are unique even if the agent's are not, and each finds its interface", async () => {
  const given = ['eth', 'eth', 'eth#1', '', 'a\x01b\0'];
  const agent = Object.fromEntries(given.map((name, index) => [`${IF}.2.${index + 1}`, octets(name)]));
  const entries = entriesOf(await read(agent, LIST));
  expect(entries.map(({ name }) => name)).toEqual(['eth#1#1', 'eth#2', 'eth#1', '#4', 'a b']);
  for (const entry of entries) {
    expect(entriesOf(await read(agent, `${LIST}=${encodeURIComponent(entry.name)}`))).toEqual([entry]);
  }
});

test('the system has a hostname only if sysName is a domain name', async () => {
  const system = async (name) => {
    const agent = {
      '1.3.6.1.2.1.1.4.0': octets('noc'),
      '1.3.6.1.2.1.1.5.0': octets(name),
      '1.3.6.1.2.1.1.6.0': octets('lab'),
    };
    return (await read(agent, 'ietf-system:system')).json['ietf-system:system'];
  };
  expect(await system('sw1.example.com')).toEqual({ contact: 'noc', hostname: 'sw1.example.com', location: 'lab' });
  expect(await system('Core switch')).toEqual({ contact: 'noc', location: 'lab' });
});

test('neither module has configuration', async () => {
  expect(await read(AGENT, [LIST, 'ietf-system:system'], { configOnly: true })).toMatchObject({ asked: [] });
});
