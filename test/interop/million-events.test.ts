import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:http2';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { LAB } from '../support/lab.js';
import { newFolder } from '../support/new-folder.js';
import { PASSWORD, serve, YANGWAY } from '../support/program.js';
import { JSON_TYPE } from '../support/site.js';

const EVENTS = 1_000_000;
const BATCH = 2000;
const authorization = `Basic ${Buffer.from(`admin:${PASSWORD}`).toString('base64')}`;

/** Loaded into the gateway, it prints what is held after a full collection, whenever it is signalled. */
const METER = `process.on('SIGUSR2', () => {
  gc();
  const { heapUsed, external } = process.memoryUsage();
  console.log('Held', heapUsed + external);
});`;

it('a reader that stops leaves memory flat while a million events pass, and another gets them all', async () => {
  const cwd = newFolder();
  writeFileSync(join(cwd, 'lab.yang'), LAB);
  writeFileSync(join(cwd, 'meter.cjs'), METER);
  // The stalled reader is to stay for the whole test.
  writeFileSync(join(cwd, 'settings.json'), JSON.stringify({ limits: { stallTimeoutMs: 600_000 } }));
  const program = [YANGWAY[0], '--expose-gc', '--require', './meter.cjs', YANGWAY[1]];
  const server = await serve(cwd, ['--yang', 'lab.yang', '--config', 'settings.json'], { program });

  async function send(session, headers, body) {
    const stream = session.request({ authorization, ...headers }).end(body);
    const [head] = await once(stream, 'response');
    expect(head[':status']).toBeLessThan(300);
    return stream;
  }
  const [publisher, ...sessions] = [0, 1, 2].map(() => connect(server.url, { ca: readFileSync(server.caFile) }));
  onTestFinished(() => {
    for (const session of [publisher, ...sessions]) session.destroy();
  });
  const [stalled, live] = await Promise.all(
    sessions.map((it) => send(it, { ':path': '/restconf/streams/NETCONF/json' })),
  );

  let [received, rest, misplaced] = [0, '', 0];
  live.setEncoding('utf8').on('data', (text) => {
    const events = (rest + text).split('\n\n');
    rest = events.pop();
    for (const event of events.filter((it) => it.startsWith('data:'))) {
      if (!event.includes(`"text":"${received}"`)) misplaced += 1;
      received += 1;
    }
  });

  const held = [];
  for (let first = 0; first < EVENTS; first += BATCH) {
    const event = Array.from({ length: BATCH }, (_, n) => ({
      content: { 'lab:alarm': { level: 1, text: `${first + n}` } },
    }));
    const head = { ':method': 'POST', ':path': '/restconf/operations/yangway:publish', 'content-type': JSON_TYPE };
    (await send(publisher, head, JSON.stringify({ 'yangway:input': { event } }))).resume();
    if ((first + BATCH) % (EVENTS / 5) !== 0) continue;
    server.signal('SIGUSR2');
    held.push(Number((await server.waitFor(new RegExp(`(?:Held (\\d+)\\n){${held.length + 1}}`)))[1]));
  }
  while (received < EVENTS) await once(live, 'data');

  expect([received, misplaced, stalled.closed]).toEqual([EVENTS, 0, false]);
  // The last 800,000 events are over 100 MB of text.
  expect(Math.max(...held) - held[0], String(held)).toBeLessThan(8e6);
}, 180_000);
