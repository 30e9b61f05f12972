import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareOids } from '../../../../src/adapters/snmp/fetching/compare-oids.js';
import { TAG } from '../../../../src/adapters/snmp/wire/tags.js';
import { echo } from '../../../../src/cli/demo/snmp/answer-request.js';
import {
  answerWith,
  connectTo,
  faultyAgent,
  IF_ENTRY,
  integer,
  rawVarbind,
  SYS_NAME,
  TIMEOUT_MS,
  text,
  until,
  V1,
  V2C,
  V3,
} from '../../../support/snmp-agent.js';

const columns = (...numbers) => numbers.map((number) => `${IF_ENTRY}.${number}`);
const rows = (walk, count) => walk.flatMap((oid) => Array.from({ length: count }, (_, row) => `${oid}.${row + 1}`));
const TOO_BIG = { status: 'tooBig', index: 0, varbinds: [] };
const ONE = [TAG.integer, 1, 1];
const LAST_COLUMN = '1.3.6.1.2.1.31.1.1.1.19';

describe.each([V1, V2C, V3])('over $version', (security) => {
  it('gets the instances that exist', async () => {
    const { read } = await connectTo(await faultyAgent(), { security });
    expect(await read({ get: ['1.3.6.1.9.0', SYS_NAME, `${IF_ENTRY}.1.9`, `${IF_ENTRY}.1.2`] })).toEqual({
      root: [
        { oid: SYS_NAME, value: text('switch') },
        { oid: `${IF_ENTRY}.1.2`, value: integer(2) },
      ],
      isIncomplete: false,
    });
  });

  it('walks columns that are full, sparse, empty and last of all', async () => {
    const agent = await faultyAgent({ ports: 25 });
    agent.table.remove(`${IF_ENTRY}.2.7`);
    const { oids } = await connectTo(agent, { security });
    expect(await oids({ walk: [LAST_COLUMN, ...columns(1, 12, 2), '1.3.6.2'] })).toEqual(
      rows([LAST_COLUMN, ...columns(1, 2)], 25).filter((oid) => oid !== `${IF_ENTRY}.2.7`),
    );
  });

  it('asks for less after tooBig, and remembers that', async () => {
    const agent = await faultyAgent({ ports: 20 });
    const { oids } = await connectTo(agent, { security });
    let refusals = 0;
    agent.fault = (_, { varbinds }) => (varbinds.length > 4 && ++refusals ? TOO_BIG : undefined);
    const what = { get: rows(columns(7), 20), walk: columns(1, 2, 3, 4, 5, 6) };
    expect(await oids(what)).toEqual([...what.get, ...rows(what.walk, 20)]);
    expect(refusals).toBeGreaterThan(0);
    refusals = 0;
    await oids(what);
    expect(refusals).toBe(0);
  });

  it.each(['tooBig', 'genErr'])('leaves out a value that always gives %s, and says so', async (status) => {
    const agent = await faultyAgent();
    const { read } = await connectTo(agent, { security });
    agent.fault = (request, { varbinds }) => {
      const index = varbinds.findIndex((bytes) => Buffer.from(bytes).includes('port 3'));
      return index === -1 ? undefined : echo(request, status, (index % request.varbinds.length) + 1);
    };
    for (const what of [{ walk: columns(1, 2, 3) }, { get: rows(columns(1, 2, 3), 3) }]) {
      const { root, isIncomplete } = await read(what);
      expect(root.map(({ oid }) => oid)).toEqual(rows(columns(1, 2, 3), 3).toSpliced(5, 1));
      expect(isIncomplete).toBe(true);
    }
  });

  it('keeps an index above 2³¹ positive', async () => {
    const agent = await faultyAgent({ ports: 1 });
    const large = [`${IF_ENTRY}.4.2147483648`, `${IF_ENTRY}.4.4294967295`];
    for (const oid of large) agent.table.put(oid, () => integer(9000));
    const { oids } = await connectTo(agent, { security });
    expect(await oids({ get: large, walk: columns(4) })).toEqual([...large, `${IF_ENTRY}.4.1`, ...large]);
  });

  it.each([
    ['stands still', ['4.1', '4.1']],
    ['comes back to an earlier row', ['4.1', '4.2', '4.3', '4.2']],
    ['starts again from an earlier column', ['4.1', '1.1']],
  ])('fails on a walk that %s', async (_, steps) => {
    const agent = await faultyAgent();
    const { read } = await connectTo(agent, { security });
    agent.fault = () => answerWith(rawVarbind(`${IF_ENTRY}.${steps[agent.requests.length - 1]}`, ONE));
    await expect(read({ walk: columns(4) })).rejects.toMatchObject({
      status: 502,
      message: expect.stringMatching(/"edge".*round in a circle/),
    });
    expect(agent.requests).toHaveLength(steps.length);
  });
});

it('takes rows that are out of order but come to an end', async () => {
  const agent = await faultyAgent();
  const { oids } = await connectTo(agent);
  const steps = columns('4.3', '4.1', '4.2', '5.3');
  agent.fault = () => answerWith(...steps.map((oid) => rawVarbind(oid, ONE)));
  expect(await oids({ walk: columns(4) })).toEqual(steps.slice(0, 3));
});

it('fetches 480 values of ten columns in nine requests, and 120 instances in two', async () => {
  const agent = await faultyAgent({ ports: 48 });
  const { oids } = await connectTo(agent);
  expect(await oids({ walk: columns(1, 2, 3, 4, 5, 6, 7, 8, 9, 10) })).toHaveLength(480);
  expect(await oids({ get: rows(columns(1, 2, 3), 40) })).toHaveLength(120);
  expect(agent.requests.map(({ tag }) => tag)).toEqual([...Array(9).fill(TAG.getBulk), TAG.get, TAG.get]);
});

it('goes on from a GETBULK that is cut short within a row', async () => {
  const agent = await faultyAgent({ ports: 9 });
  const { oids } = await connectTo(agent);
  for (const most of [2, 7]) {
    agent.fault = (_, { varbinds }) => answerWith(...varbinds.slice(0, most));
    expect(await oids({ walk: columns(1, 2, 3) })).toEqual(rows(columns(1, 2, 3), 9));
  }
});

it('finds what is missing when noSuchName comes with no index', async () => {
  const agent = await faultyAgent();
  const { oids } = await connectTo(agent, { security: V1 });
  agent.fault = (_, answer) => ({ ...answer, index: 0 });
  const what = { get: columns('1.1', '1.8', '1.3'), walk: [...columns(2), LAST_COLUMN] };
  expect(await oids(what)).toEqual([...columns('1.1', '1.3'), ...rows(what.walk, 3)]);
});

it('fails on a GET that is answered with another object', async () => {
  const agent = await faultyAgent();
  const { read } = await connectTo(agent);
  agent.fault = () => answerWith(rawVarbind(`${IF_ENTRY}.1.1`, ONE));
  await expect(read({ get: [SYS_NAME] })).rejects.toThrow(/names other objects/);
});

describe('a walk without end', () => {
  const endless = (agent) => answerWith(rawVarbind(`${IF_ENTRY}.4.${agent.requests.length}`, ONE));

  it('stops at the limit on bytes', async () => {
    const agent = await faultyAgent();
    const { read } = await connectTo(agent, { mostReplyBytes: 2000 });
    agent.fault = () => endless(agent);
    await expect(read({ walk: columns(4) })).rejects.toMatchObject({
      status: 502,
      message: expect.stringContaining('2000 bytes'),
    });
    expect(agent.requests.length).toBeLessThan(50);
  });

  it('stops at the limit on time', async () => {
    const agent = await faultyAgent();
    const clock = { now: () => agent.requests.length * TIMEOUT_MS, after: () => () => {} };
    const { read } = await connectTo(agent, { clock });
    agent.fault = () => endless(agent);
    await expect(read({ walk: columns(4) })).rejects.toThrow(/did not finish a read within 80000 ms/);
    expect(agent.requests).toHaveLength(10);
  });
});

it('has three requests under way at most, however many reads wait', async () => {
  const agent = await faultyAgent();
  const { oids, clock } = await connectTo(agent);
  const held = [];
  agent.fault = (request, answer) => {
    held.push(() => request.send(request.encode(answer)));
    return [];
  };
  const reads = Promise.all(Array.from({ length: 30 }, () => oids({ get: [SYS_NAME] })));
  for (let round = 0; round < 10; round++) {
    await until(() => held.length >= 3);
    await clock.advance(0);
    expect(held).toHaveLength(3);
    for (const answer of held.splice(0)) answer();
  }
  expect(await reads).toEqual(Array(30).fill([SYS_NAME]));
});

it('orders OIDs by their numbers', () => {
  const oid = fc.array(fc.constantFrom(0, 1, 2, 9, 10, 11, 19, 100, 2 ** 32 - 1), { minLength: 1, maxLength: 4 });
  const simple = (one, other) =>
    one.map((arc, index) => arc - (other[index] ?? arc)).find(Boolean) ?? one.length - other.length;
  fc.assert(
    fc.property(oid, oid, (one, other) => {
      expect(Math.sign(compareOids(one.join('.'), other.join('.')))).toBe(Math.sign(simple(one, other)));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
