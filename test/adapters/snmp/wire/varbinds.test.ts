import { expect, it } from 'vitest';
import { TAG } from '../../../../src/adapters/snmp/wire/tags.js';
import { bindingOf, varbindOf } from '../../../../src/adapters/snmp/wire/varbinds.js';
import { answerWith, connectTo, faultyAgent, rawVarbind, SYS_NAME, text } from '../../../support/snmp-agent.js';

async function readRaw(hex) {
  const agent = await faultyAgent();
  const { read } = await connectTo(agent);
  agent.fault = () => answerWith(rawVarbind(SYS_NAME, [...Buffer.from(hex.replaceAll(' ', ''), 'hex')]));
  return read({ get: [SYS_NAME] });
}

it.each([
  ['46 01 07', 'counter64', 7n],
  ['46 01 ff', 'counter64', 255n],
  ['46 07 20000000000001', 'counter64', 2n ** 53n + 1n],
  ['46 08 ffffffffffffffff', 'counter64', 2n ** 64n - 1n],
  ['46 09 00ffffffffffffffff', 'counter64', 2n ** 64n - 1n],
  ['46 0b 0000000000000000000100', 'counter64', 256n],
  ['41 05 00ffffffff', 'counter32', 2 ** 32 - 1],
  ['42 04 ffffffff', 'gauge32', 2 ** 32 - 1],
  ['43 01 00', 'timeticks', 0],
  ['02 04 80000000', 'integer', -(2 ** 31)],
  ['04 00', 'octets', Buffer.of()],
  ['44 02 9f78', 'opaque', Buffer.of(0x9f, 0x78)],
  ['40 04 c0000201', 'ip-address', Uint8Array.of(192, 0, 2, 1)],
  ['06 01 00', 'oid', '0.0'],
  ['06 00', 'oid', '0.0'],
  ['06 03 883703', 'oid', '2.999.3'],
  ['06 06 2b8fffffff7f', 'oid', '1.3.4294967295'],
])('reads %s as the %s %s', async (hex, type, value) => {
  expect(await readRaw(hex)).toEqual({ root: [{ oid: SYS_NAME, value: { type, value } }], isIncomplete: false });
});

it.each([
  '46 09 010000000000000000',
  '46 00',
  '01 01 ff',
  '40 00',
  '40 01 00',
  '40 05 c000020100',
  '45 01 00',
  '47 01 07',
])('leaves %s out, and says so', async (hex) => {
  expect(await readRaw(hex)).toEqual({ root: [], isIncomplete: true });
});

it.each([
  text(''),
  text([0, 0xff, 0xc3]),
  { type: 'integer', value: -1 },
  { type: 'gauge32', value: 2 ** 32 - 1 },
  { type: 'ip-address', value: Buffer.of(192, 0, 2, 1) },
  { type: 'oid', value: '0.0' },
  { type: 'oid', value: '2.999.4294967295' },
])('sends the $type $value as it is', async (value) => {
  const agent = await faultyAgent();
  agent.table.prepare = () => () => {};
  await (await connectTo(agent)).set({ oid: SYS_NAME, value });
  expect(agent.requests[0].varbinds).toEqual([{ oid: SYS_NAME, value }]);
});

it.each([
  [0n, '00'],
  [128n, '0080'],
  [256n, '0100'],
  [2n ** 64n - 1n, '00ffffffffffffffff'],
])('writes the Counter64 %s as %s', (value, hex) => {
  const binding = { oid: SYS_NAME, value: { type: 'counter64', value } };
  expect(varbindOf(binding)).toEqual({ oid: SYS_NAME, type: TAG.counter64, value: Buffer.from(hex, 'hex') });
  expect(bindingOf(varbindOf(binding))).toEqual(binding);
});
