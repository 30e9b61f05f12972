import { describe, expect, test } from 'vitest';
import { counter, everyEntry, gauge, IF, IFX, integer, mapping, OLD, octets, PLANT, read } from './harness.js';

const ENTRY = 'IF-MIB:IF-MIB/ifTable/ifEntry';
const rowsOf = ({ json }) => json['IF-MIB:IF-MIB'].ifTable.ifEntry;
const AGENT = {
  [`${IF}.1.2`]: integer(2),
  [`${IF}.1.10`]: integer(10),
  [`${IF}.2.2`]: octets('two'),
  [`${IF}.2.10`]: octets('ten'),
  [`${IF}.7.2`]: integer(1),
  [`${IFX}.6.2`]: counter(2n ** 64n - 1n),
  [`${PLANT}.4.1.1.10`]: octets('red'),
};

describe('a scalar', () => {
  const readScalar = async (number, value) => {
    const { json, isIncomplete } = await read({ [`${PLANT}.1.${number}.0`]: value }, 'PLANT-MIB:PLANT-MIB/plant');
    return [Object.values(json['PLANT-MIB:PLANT-MIB']?.plant ?? {})[0], isIncomplete];
  };

  test.each([
    [1, octets('é'), 'é'],
    [1, octets([0x63, 0xe9, 0]), 'cé'],
    [2, integer(-15), -15],
    [2, gauge(15), 15],
    [3, counter(2n ** 53n + 1n), '9007199254740993'],
    [4, integer(2), false],
    [5, octets([0xa0, 0x40]), 'fire door'],
    [5, octets([]), ''],
    [6, octets([7, 200, 5, 26, 13, 30, 15, 0, 45, 4, 0]), '1992-5-26,13:30:15.0,-4:0'],
    [7, octets([192, 0, 2, 1, 1, 187]), '192.0.2.1/443'],
    [8, { type: 'ip-address', value: Uint8Array.of(192, 0, 2, 1) }, '192.0.2.1'],
    [9, { type: 'oid', value: '0.0' }, '0.0'],
    [10, octets('abc'), 'YWJj'],
    [11, integer(2), 'manual'],
    [12, { type: 'opaque', value: Uint8Array.of(159, 120) }, 'n3g='],
  ])('%i is read from %o', async (number, value, expected) => {
    expect(await readScalar(number, value)).toEqual([expected, false]);
  });

  test.each([
    [1, octets('far too long')],
    [1, octets([1])],
    [1, integer(1)],
    [2, integer(1501)],
    [2, octets('1')],
    [4, integer(0)],
    [8, { type: 'ip-address', value: Uint8Array.of(1) }],
    [11, integer(3)],
  ])('%i is left out for %o, which does not fit', async (number, value) => {
    expect(await readScalar(number, value)).toEqual([undefined, true]);
  });
});

test('a table has the columns that augment it, and its rows in order though columns have gaps', async () => {
  const { [`${IF}.1.2`]: _, ...gappy } = AGENT;
  expect(rowsOf(await read(gappy, ENTRY))).toEqual([
    { ifIndex: 2, ifDescr: 'two', ifAdminStatus: 'up', ifHCInOctets: '18446744073709551615' },
    { ifIndex: 10, ifDescr: 'ten', 'PLANT-MIB:portColour': 'red' },
  ]);
});

test('a physical address whose bytes are all printable is hexadecimal, and an index above 2³¹ is positive', async () => {
  const reading = await read({ [`${IF}.6.4026531841`]: octets('ABCDEF') }, ENTRY);
  expect(rowsOf(reading)).toEqual([{ ifIndex: 4026531841, ifPhysAddress: '41:42:43:44:45:46' }]);
});

test('an ifAlias is read though it is longer than its MIB allows', async () => {
  const ifAlias = 'x'.repeat(240);
  const { json } = await read({ [`${IFX}.18.1`]: octets(ifAlias) }, 'IF-MIB:IF-MIB');
  expect(json['IF-MIB:IF-MIB'].ifTable.ifEntry).toEqual([{ ifIndex: 1, ifAlias }]);
});

describe('only what the scope needs is fetched', () => {
  test('an entry by its key is one round of GETs', async () => {
    const reading = await read(AGENT, `${ENTRY}=10`);
    expect(reading.asked).toEqual([{ get: expect.arrayContaining([`${IF}.2.10`, `${IFX}.1.10`]), walk: [] }]);
    expect(rowsOf(reading).map(({ ifDescr }) => ifDescr)).toEqual(['ten']);
    expect((await read(AGENT, `${ENTRY}=3`)).json).toEqual({});
  });

  test.each([
    [`${ENTRY}=2/ifDescr`, { get: [`${IF}.2.2`], walk: [] }],
    [`${ENTRY}=2/ifIndex`, { get: [`${IF}.1.2`], walk: [] }],
    [everyEntry(ENTRY, 'ifDescr'), { get: [], walk: [`${IF}.2`] }],
    [[everyEntry(ENTRY, 'ifDescr'), `${ENTRY}=2/ifDescr`], { get: [], walk: [`${IF}.2`] }],
    [everyEntry('PLANT-MIB:PLANT-MIB/userTable/userEntry', 'userGroup'), { get: [], walk: [`${PLANT}.2.1.5`] }],
    ['SNMPv2-MIB:SNMPv2-MIB/system/sysName', { get: ['1.3.6.1.2.1.1.5.0'], walk: [] }],
  ])('%#', async (path, expected) => expect((await read(AGENT, path)).asked).toEqual([expected]));

  test('configuration alone', async () => {
    const reading = await read(AGENT, '', { configOnly: true });
    expect(reading.asked[0].walk).not.toContain(`${IF}.2`);
    expect(Object.keys(reading.json)).toEqual(['IF-MIB:IF-MIB']);
    expect(rowsOf(reading)).toEqual([
      { ifIndex: 2, ifAdminStatus: 'up' },
      { ifIndex: 10, 'PLANT-MIB:portColour': 'red' },
    ]);
  });

  test('nothing twice, though two modules show it', async () => {
    const oids = (await read(AGENT, '')).asked.flatMap(({ get, walk }) => [...get, ...walk]);
    expect(new Set(oids).size).toBe(oids.length);
  });
});

describe('an index', () => {
  test.each([
    [`${PLANT}.2.1.3.2.111.112.97.108`, 'PLANT-MIB:PLANT-MIB/userTable/userEntry=op,al/userLevel'],
    [`${PLANT}.2.1.3.0.97`, 'PLANT-MIB:PLANT-MIB/userTable/userEntry=,a/userLevel'],
    [
      `${PLANT}.3.1.6.1.2.4294967295.192.0.2.1.0.1.2.3.4.255.3.1.3.6.10.0.0.1.0.80`,
      'PLANT-MIB:PLANT-MIB/linkTable/linkEntry=1,2,4294967295,192.0.2.1,00:01:02:03:04:ff,1.3.6,10.0.0.1%2F80/linkCost',
    ],
    [`${OLD}.3.1.2.7.1.192.0.2.1.9`, 'OLD-MIB:OLD-MIB/hopTable/hopEntry=7,192.0.2.1,9/hopCount'],
  ])('%s is %s, both ways', async (oid, path) => {
    const byKey = await read({ [oid]: gauge(1) }, path);
    expect(byKey.asked).toEqual([{ get: [oid], walk: [] }]);
    expect(byKey.json).not.toEqual({});
    expect((await read({ [oid]: gauge(1) }, path.split('/')[0])).json).toEqual(byKey.json);
  });

  test.each(['9.97', '1.353.97', '1.97', '1.97.0', '1.97.97.0'])(
    '%s does not fit, and its row is left out',
    async (it) => {
      const { json, isIncomplete } = await read({ [`${PLANT}.2.1.3.${it}`]: gauge(1) }, 'PLANT-MIB:PLANT-MIB');
      expect([json, isIncomplete]).toEqual([{}, true]);
    },
  );

  test('that is too long for an OID is not asked for', async () => {
    expect((await read({}, `PLANT-MIB:PLANT-MIB/userTable/userEntry=${'g'.repeat(200)},a`)).asked).toEqual([]);
  });
});

test("SMIv1's DisplayString is text, and an INTEGER may go beyond 2³¹ if its MIB says so", async () => {
  const { json } = await read({ [`${OLD}.1.0`]: octets('a'), [`${OLD}.2.0`]: integer(2 ** 31) }, 'OLD-MIB:OLD-MIB');
  expect(json).toEqual({ 'OLD-MIB:OLD-MIB': { old: { oldName: 'a', oldBig: 2 ** 31 } } });
});

test('an OID has the path of its instance', () => {
  expect([`${IFX}.18.3`, '1.3.6.1.2.1.1.5.0', `${IFX}.18.3.1`, '1.2.3'].map(mapping.pathOf)).toEqual([
    "/IF-MIB:IF-MIB/ifTable/ifEntry[ifIndex='3']/ifAlias",
    '/SNMPv2-MIB:SNMPv2-MIB/system/sysName',
    undefined,
    undefined,
  ]);
});
