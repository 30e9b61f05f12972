import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isUnknownOutcome } from '../../../src/adapters/device/device-errors.js';
import { TAG } from '../../../src/adapters/snmp/wire/tags.js';
import { echo, encodeResponse } from '../../../src/cli/demo/snmp/answer-request.js';
import { RestconfError } from '../../../src/errors.js';
import { FakeClock } from '../../support/fake-clock.js';
import {
  answerWith,
  COMMUNITY,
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
} from '../../support/snmp-agent.js';

const NAME = { get: [SYS_NAME] };
const RENAME = { oid: SYS_NAME, value: text('core') };
const FORGED = answerWith(rawVarbind(SYS_NAME, [TAG.octets, 1, 0x78]));
const nameOf = async ({ read }) => String((await read(NAME)).root[0].value.value);
const failureOf = (promise) => promise.then(expect.unreachable, (error) => error);

describe('connecting', () => {
  it.each([
    ['::1', '::1'],
    ['localhost', '127.0.0.1'],
  ])('reaches %s', async (host, listening) => {
    expect(await nameOf(await connectTo(await faultyAgent({ host: listening }), { host }))).toBe('switch');
  });

  it('says at once that the port is shut', async () => {
    const agent = await faultyAgent();
    agent.close();
    await expect(connectTo(agent)).rejects.toThrow(/"edge" cannot be reached. No SNMP agent listens/);
  });

  it('suspects the community when there is no reply, and does not show it', async () => {
    const agent = await faultyAgent();
    const clock = new FakeClock();
    const failure = failureOf(connectTo(agent, { clock, security: { ...V2C, community: 'a-wrong-secret' } }));
    await until(() => agent.requests.length === 1);
    await clock.advance(TIMEOUT_MS);
    expect(await failure).toMatchObject({ status: 503, message: expect.stringContaining('community or the version') });
    expect(inspect(await failure, { depth: 9 })).not.toContain('a-wrong-secret');
    expect(clock.pending).toBe(0);
  });

  it('gives up when it is told to', async () => {
    const agent = await faultyAgent();
    const attempt = new AbortController();
    agent.fault = () => {
      attempt.abort();
      return [];
    };
    await expect(connectTo(agent, { signal: attempt.signal })).rejects.toThrow(/given up/);
  });

  it('takes an agent that hides sysUpTime, but not one that bars the user', async () => {
    const agent = await faultyAgent();
    agent.table.remove('1.3.6.1.2.1.1.3.0');
    expect(await nameOf(await connectTo(agent, { security: V1 }))).toBe('switch');
    agent.fault = (request) => echo(request, 'authorizationError', 0);
    await expect(connectTo(agent)).rejects.toThrow(/authorizationError/);
  });

  describe.each([1, 0])('to a v3 agent with %i boots', (boots) => {
    it.each([
      [{ user: 'nobody' }, /does not know the user/],
      [{ auth: { protocol: 'sha256', password: 'a-wrong-secret' } }, /password or protocol is wrong/],
      [{ auth: undefined }, /unsupportedSecLevel/],
    ])('says what is wrong with %j', async (wrong, reason) => {
      const agent = await faultyAgent();
      Object.assign(agent.engine, { boots, time: 0 });
      const error = await failureOf(connectTo(agent, { security: { ...V3, ...wrong } }));
      expect(error).toMatchObject({ status: 503, message: expect.stringMatching(reason) });
      expect(inspect(error, { depth: 9 })).not.toMatch(/a-wrong-secret|a-secret/);
      expect(agent.requests.length).toBeLessThanOrEqual(4);
    });
  });
});

describe('a v3 agent', () => {
  it.each([
    ['counts the boot', { boots: 2, time: 1 }],
    ['does not count the boot', { time: 1 }],
    ['has a new engine ID', { id: 'second-engine', time: 1 }],
  ])('is read and written after a reboot if it %s', async (_, engine) => {
    const agent = await faultyAgent();
    const device = await connectTo(agent, { security: V3 });
    Object.assign(agent.engine, engine);
    expect(await Promise.all([1, 2, 3, 4].map(() => nameOf(device)))).toEqual(Array(4).fill('switch'));
    await device.set(RENAME);
    expect(await nameOf(device)).toBe('core');
    expect(device.losses).toEqual([]);
  });

  it('cannot be mimicked by a reply without authentication', async () => {
    const agent = await faultyAgent();
    const device = await connectTo(agent, { security: V3 });
    agent.fault = (request, answer) => [request.encode(FORGED, false), request.encode(answer)];
    expect(await nameOf(device)).toBe('switch');
  });

  it('is asked again after a reply with a wrong digest, which puts no password in the log', async () => {
    const agent = await faultyAgent();
    const device = await connectTo(agent, { security: V3 });
    agent.fault = (request) => (agent.requests.length > 1 ? undefined : [request.encode(FORGED).map(spoil)]);
    const name = nameOf(device);
    await until(() => device.logs.length > 0);
    await device.clock.advance(1000);
    expect(await name).toBe('switch');
    expect(JSON.stringify(device.logs)).not.toContain(V3.auth.password);
  });
});

const spoil = (byte, index, { length }) => (index === length - 1 ? byte ^ 1 : byte);

describe('stray datagrams', () => {
  it('are counted and skipped, and the true reply is still taken', async () => {
    const agent = await faultyAgent();
    const device = await connectTo(agent);
    agent.fault = (request, answer) => [
      Buffer.of(),
      Buffer.from('not SNMP'),
      request.encode(FORGED).subarray(0, -1),
      request.encode(answerWith(rawVarbind(SYS_NAME, [0x7f, 1, 1]))),
      encodeResponse({ ...request, id: request.id + 1 }, FORGED),
      encodeResponse({ ...request, version: 0 }, FORGED),
      encodeResponse({ ...request, community: 'another-secret' }, FORGED),
      request.encode(answer),
    ];
    expect(await nameOf(device)).toBe('switch');
    expect(device.session.warnings).toEqual(['Datagrams skipped as malformed or as answering no request: 7.']);
    expect(device.logs).toMatchObject([{ device: 'edge', count: 1 }]);
    expect(JSON.stringify(device.logs)).not.toContain('secret');
  });

  it('are named as the cause when nothing else comes', async () => {
    const agent = await faultyAgent();
    const { read, clock, logs } = await connectTo(agent);
    agent.fault = () => [Buffer.from('not SNMP')];
    const failure = failureOf(read(NAME));
    await until(() => logs.length > 0);
    await clock.advance(TIMEOUT_MS);
    expect(await failure).toMatchObject({ status: 502, message: expect.stringContaining('malformed') });
  });

  it.each([V2C, V3])(
    'never give more than a RestconfError over $version, wherever they are damaged',
    async (security) => {
      const agent = await faultyAgent();
      const device = await connectTo(agent, { security });
      for (const [place, byte] of fc.sample(fc.tuple(fc.nat(), fc.nat(255)), { seed: 1, numRuns: 300 })) {
        agent.requests.length = 0;
        agent.fault = (request, answer) => {
          if (agent.requests.length > 1) return undefined;
          const damaged = request.encode(answer);
          damaged[place % Math.min(damaged.length, 150)] = byte;
          return [damaged, request.encode(answer)];
        };
        let outcome: unknown;
        const settle = (result) => {
          outcome = result;
        };
        device.read({ walk: [`${IF_ENTRY}.2`] }).then(settle, settle);
        while (outcome === undefined) await device.clock.advance(100);
        expect(outcome instanceof RestconfError || Array.isArray(outcome.root)).toBe(true);
      }
      agent.fault = () => undefined;
      expect(await nameOf(device)).toBe('switch');
    },
  );
});

describe('a write', () => {
  it('is one SET, with the write community', async () => {
    const agent = await faultyAgent();
    const device = await connectTo(agent);
    const changes = [RENAME, { oid: `${IF_ENTRY}.7.1`, value: integer(2) }];
    expect(await device.set(...changes)).toEqual({ changes });
    expect(agent.requests).toMatchObject([{ tag: TAG.set, varbinds: changes, community: COMMUNITY }]);

    const other = await connectTo(agent, { security: { ...V2C, writeCommunity: 'for-writes' } });
    other.set(RENAME).catch(() => {});
    await until(() => agent.requests.length === 1);
    await other.read(NAME);
    expect(agent.requests.map(({ community }) => community)).toEqual(['for-writes', COMMUNITY]);
  });

  it('sends nothing if nothing changes, or if it cannot be encoded', async () => {
    const agent = await faultyAgent();
    const { set } = await connectTo(agent);
    await set();
    await expect(set({ oid: SYS_NAME, value: text('x'.repeat(65_500)) })).rejects.toMatchObject({ tag: 'too-big' });
    await expect(set({ oid: SYS_NAME, value: integer(2 ** 31) })).rejects.toThrow(/cannot be encoded/);
    expect(agent.requests).toEqual([]);
  });

  it.each([
    [V2C, '7.2', 'wrongValue', 400],
    [V2C, '4.2', 'notWritable', 403],
    [V1, '7.2', 'badValue', 400],
    [V1, '4.2', 'noSuchName', 403],
  ])('gives the refusal of an agent with its path (%#)', async (security, instance, reason, status) => {
    const device = await connectTo(await faultyAgent(), { security });
    const oid = `${IF_ENTRY}.${instance}`;
    await expect(device.set(RENAME, { oid, value: integer(3) })).rejects.toMatchObject({
      status,
      details: { appTag: `snmp:${reason}`, path: `/path/of/${oid}` },
    });
    expect(await nameOf(device)).toBe('switch');
  });

  it.each([V2C, V3])('is not sent again over $version when its reply is lost', async (security) => {
    const agent = await faultyAgent();
    const device = await connectTo(agent, { security });
    agent.fault = ({ tag }) => (tag === TAG.set ? [] : undefined);
    const failure = failureOf(device.set(RENAME));
    await until(() => agent.requests.length === 1);
    await device.clock.advance(TIMEOUT_MS);
    expect(isUnknownOutcome(await failure)).toBe(true);
    expect(await nameOf(device)).toBe('core');
    expect(agent.requests.filter(({ tag }) => tag === TAG.set)).toHaveLength(1);
  });

  it('is not sent again after a Report', async () => {
    const agent = await faultyAgent();
    const device = await connectTo(agent, { security: V3 });
    agent.engine.boots++;
    await expect(device.set(RENAME)).rejects.toThrow(/notInTimeWindow/);
    expect(await nameOf(device)).toBe('switch');
    expect(agent.requests.filter(({ tag }) => tag === TAG.set)).toHaveLength(1);
  });

  it('has an unknown outcome after undoFailed, and when the session ends first', async () => {
    const agent = await faultyAgent();
    const { set, session } = await connectTo(agent);
    agent.fault = (request) => echo(request, 'undoFailed', 0);
    expect(isUnknownOutcome(await failureOf(set(RENAME)))).toBe(true);
    agent.fault = () => {
      session.close();
      return [];
    };
    expect(isUnknownOutcome(await failureOf(set(RENAME)))).toBe(true);
  });
});

describe('an agent that falls silent', () => {
  it('is asked again, and its late reply to the first request is taken', async () => {
    const agent = await faultyAgent();
    const device = await connectTo(agent);
    agent.fault = () => [];
    const name = nameOf(device);
    await device.clock.advance(1000);
    await until(() => agent.requests.length === 2);
    agent.requests[0].send(agent.requests[0].encode(FORGED));
    expect(await name).toBe('x');
  });

  it('is not lost for two datagrams of a probe', async () => {
    const agent = await faultyAgent();
    const { clock, losses, read } = await connectTo(agent);
    agent.fault = () => (agent.requests.length <= 2 ? [] : undefined);
    await clock.advance(13_000);
    await until(() => agent.requests.length === 3);
    await read(NAME);
    await clock.advance(9000);
    expect(losses).toEqual([]);
  });

  it('is lost once, when a probe goes unanswered', async () => {
    const agent = await faultyAgent();
    const { clock, losses, read } = await connectTo(agent);
    agent.fault = () => [];
    await clock.advance(10_000 + TIMEOUT_MS - 1);
    expect(losses).toEqual([]);
    const underWay = failureOf(read(NAME));
    await clock.advance(100_000);
    const message = 'The device "edge" cannot be reached. It has fallen silent: no reply came within 8000 ms.';
    expect(losses).toMatchObject([{ message }]);
    expect(await underWay).toMatchObject({ message });
  });

  it('is lost as soon as a read finds its port shut', async () => {
    const agent = await faultyAgent();
    const { read, losses } = await connectTo(agent);
    agent.close();
    await expect(read(NAME)).rejects.toMatchObject({ status: 503 });
    await until(() => losses.length === 1);
  });

  it('is asked for less, and is not lost, if only its large replies vanish', async () => {
    const agent = await faultyAgent();
    const { read, oids, clock, losses } = await connectTo(agent);
    agent.fault = (_, { varbinds }) => (varbinds.length > 30 ? [] : undefined);
    const failure = failureOf(read({ walk: [`${IF_ENTRY}.1`] }));
    await clock.advance(TIMEOUT_MS);
    expect(await failure).toMatchObject({ status: 504 });
    expect(await oids({ walk: [`${IF_ENTRY}.1`] })).toHaveLength(3);
    expect(losses).toEqual([]);
  });
});

it('sends no probe while replies come', async () => {
  const agent = await faultyAgent();
  const { clock, read } = await connectTo(agent);
  for (let round = 0; round < 5; round++) {
    await clock.advance(9000);
    await read(NAME);
  }
  expect(agent.requests).toHaveLength(5);
});

it('ends its reads and its timers when it is closed', async () => {
  const agent = await faultyAgent();
  const { session, read, clock, losses } = await connectTo(agent);
  agent.fault = () => [];
  const failures = Promise.all(Array.from({ length: 10 }, () => failureOf(read(NAME))));
  await session.close();
  expect((await failures).map(({ status }) => status)).toEqual(Array(10).fill(503));
  expect([clock.pending, losses]).toEqual([0, []]);
});
