import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { Authentication, AuthProtocols } from 'net-snmp';
import { onTestFinished, vi } from 'vitest';
import { reachAgent } from '../../src/adapters/snmp/reach-agent.js';
import { SnmpSession } from '../../src/adapters/snmp/snmp-session.js';
import { BerReader } from '../../src/adapters/snmp/wire/ber-reader.js';
import { TAG } from '../../src/adapters/snmp/wire/tags.js';
import { answerRequest, encodePdu, encodeResponse } from '../../src/cli/demo/snmp/answer-request.js';
import { decodePdu, decodeRequest } from '../../src/cli/demo/snmp/decode-request.js';
import { encodeElement, encodeInteger, encodeOid } from '../../src/cli/demo/snmp/encode-ber.js';
import { simulateSwitch } from '../../src/cli/demo/snmp/simulate-switch.js';
import { FakeClock } from './fake-clock.js';
import { recordingLogger } from './recording-logger.js';

export const COMMUNITY = 'a-secret-community';
export const V1 = { version: 'v1', community: COMMUNITY, writeCommunity: undefined };
export const V2C = { ...V1, version: 'v2c' };
export const V3 = { version: 'v3', user: 'ops', context: '', auth: { protocol: 'sha256', password: 'a-secret-word' } };
export const TIMEOUT_MS = 8000;

export const SYS_NAME = '1.3.6.1.2.1.1.5.0';
export const IF_ENTRY = '1.3.6.1.2.1.2.2.1';
export const text = (value) => ({ type: 'octets', value: Buffer.from(value) });
export const integer = (value) => ({ type: 'integer', value });
export const rawVarbind = (oid, value) => encodeElement(TAG.sequence, encodeOid(oid), value);
export const answerWith = (...varbinds) => ({ status: 'noError', index: 0, varbinds });
export const until = (condition) => vi.waitUntil(condition, { interval: 1, timeout: 10_000 });

/**
 * The demo's agent, with faults. `fault(request, answer)` may give another answer, a list of datagrams, or nothing for
 * the true answer. It speaks v3 with SHA-256 and no privacy, too.
 */
export async function faultyAgent({
  ports = 3,
  host = '127.0.0.1',
  table = simulateSwitch(ports, { now: () => 0 }),
} = {}) {
  const socket = createSocket(host.includes(':') ? 'udp6' : 'udp4');
  let isOpen = true;
  const agent = {
    table,
    port: 0,
    requests: [],
    fault: (_request, _answer): unknown => undefined,
    engine: { id: 'first-engine', boots: 1, time: 1000 },
    close() {
      if (isOpen) socket.close();
      isOpen = false;
    },
  };
  socket.on('message', (datagram, { port, address }) => {
    const isV3 = datagram.subarray(2, 7).includes(Buffer.of(TAG.integer, 1, 3));
    const request = isV3 ? decodeV3(datagram, agent.engine) : decodeRequest(datagram);
    request.send = (reply) => isOpen && socket.send(reply, port, address);
    request.encode ??= (answer) => encodeResponse(request, answer);
    agent.requests.push(request);
    if (!isV3 && request.community !== COMMUNITY) return;
    const answer = request.report ?? answerRequest(request, table);
    const reply = agent.fault(request, answer) ?? answer;
    for (const each of Array.isArray(reply) ? reply : [request.encode(reply)]) request.send(each);
  });
  await once(socket.bind(0, host), 'listening');
  agent.port = socket.address().port;
  onTestFinished(agent.close);
  return agent;
}

/** A session whose mapping hands OIDs and bindings through, so that a test sees what is on the wire. */
export async function connectTo(agent, { security = V2C, host = '127.0.0.1', signal, ...overrides } = {}) {
  const { logs, logger } = recordingLogger();
  const clock = overrides.clock ?? new FakeClock();
  const context = { name: 'edge', clock, logger, timeoutMs: TIMEOUT_MS, mostReplyBytes: 2 ** 24, ...overrides };
  const mapping = {
    warnings: [],
    read: async (what, _configOnly, { fetch }) => ({
      root: await fetch({ get: [], walk: [], ...what }),
      isIncomplete: false,
    }),
    bindingsFor: (changes) => changes,
    pathOf: (oid) => `/path/of/${oid}`,
  };
  const client = await reachAgent(
    { host, port: agent.port, security },
    context,
    signal ?? new AbortController().signal,
  );
  const session = new SnmpSession(client, mapping, context);
  const losses = [];
  session.listen({ onLost: (error) => losses.push(error) });
  onTestFinished(() => session.close());
  agent.requests.length = 0;
  const read = (what) => session.read('operational', what);
  return {
    session,
    clock,
    logs,
    losses,
    read,
    oids: async (what) => (await read(what)).root.map(({ oid }) => oid),
    set: (...changes) => session.write({ scope: {}, plan: () => ({ changes }) }),
  };
}

const DIGEST_BYTES = 24;
const octets = (value) => encodeElement(TAG.octets, [...Buffer.from(value)]);

/** RFC 3414 §3.2 */
function decodeV3(datagram, engine) {
  const reader = new BerReader(datagram);
  reader.enter();
  reader.read();
  reader.enter();
  const [messageId, , flags] = [reader.readInteger(), reader.read(), reader.read()[0], reader.read()];
  reader.enter();
  reader.enter();
  const [id, boots, time] = [String(reader.read()), reader.readInteger(), reader.readInteger()];
  const [user, digest] = [String(reader.read()), reader.read(), reader.read()];
  reader.enter();
  reader.read();
  reader.read();
  const pdu = decodePdu(reader);
  const key = [AuthProtocols.sha256, V3.auth.password, Buffer.from(engine.id)];

  let statistic = 0;
  if (id !== engine.id) statistic = 4;
  else if (user !== V3.user) statistic = 3;
  else if ((flags & 3) !== 1) statistic = 1;
  else if (!Authentication.isAuthentic(datagram, ...key, digest)) statistic = 5;
  else if (boots !== engine.boots || Math.abs(time - engine.time) > 150) statistic = 2;
  const report = statistic ? answerWith(rawVarbind(`1.3.6.1.6.3.15.1.1.${statistic}.0`, [0x41, 1, 1])) : undefined;

  function encode(answer, isSigned = statistic === 0 || statistic === 2) {
    const sequence = (...parts) => encodeElement(TAG.sequence, ...parts);
    const blank = Buffer.alloc(isSigned ? DIGEST_BYTES : 0);
    const clock = [encodeInteger(engine.boots), encodeInteger(engine.time)];
    const message = Buffer.from(
      sequence(
        encodeInteger(3),
        sequence(encodeInteger(messageId), encodeInteger(65507), octets([isSigned ? 1 : 0]), encodeInteger(3)),
        octets(sequence(octets(engine.id), ...clock, octets(user), octets(blank), octets(''))),
        sequence(octets(engine.id), octets(''), encodePdu(report ? TAG.report : TAG.response, pdu.id, answer)),
      ),
    );
    if (isSigned) Authentication.calculateDigest(message, ...key).copy(message, message.indexOf(blank));
    return message;
  }
  return { ...pdu, version: 3, report, encode };
}
