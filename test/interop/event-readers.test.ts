import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EventReader } from '../support/event-reader.js';
import { newFolder } from '../support/new-folder.js';
import { PASSWORD, start } from '../support/program.js';
import { withSeverity } from '../support/qos-trials.mjs';
import { slowLink } from '../support/slow-link.mjs';
import { serveAlarms } from './serve-alarms.js';

const authorization = `Basic ${btoa(`admin:${PASSWORD}`)}`;
const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });
const textOf = (data) => JSON.parse(data)['ietf-restconf:notification']['example-network:alarm'].text;

test('through nginx with its default buffering, each event arrives before the next is published', async () => {
  const { url, subscriber } = await serveAlarms();
  const folder = newFolder();
  const socketPath = join(folder, 'nginx.socket');
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`);
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; events {}
    http {
      access_log off; ${temporary.join(' ')}
      server { listen unix:${socketPath}; location / { proxy_pass ${url}; } }
    }`,
  );
  start(['/usr/sbin/nginx', '-p', folder, '-e', 'stderr', '-c', 'nginx.conf']);
  const request = async (path) => (await once(get({ socketPath, path, headers: { authorization } }), 'response'))[0];
  await eventually(async () => expect((await request('/healthz')).resume().statusCode).toBe(200));

  const { path } = await subscriber.establish(withSeverity('major'));
  const response = await Promise.race([request(path), once(AbortSignal.timeout(5000), 'abort')]);
  expect(response.headers).toMatchObject({ server: expect.stringContaining('nginx') });
  const reader = new EventReader(response.statusCode, response.headers, response, { isWhole: () => response.complete });
  for (const text of ['one', 'two', 'three']) {
    await subscriber.publish('major', [text]);
    expect(textOf(await reader.next())).toBe(text);
  }
});

test("Chromium's EventSource gets events with the login cookie, and after a cut misses and repeats none", async () => {
  const { port, subscriber } = await serveAlarms();
  const link = await slowLink(port);
  onTestFinished(link.close);
  const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const browser = await chromium.launch({ executablePath: '/usr/bin/chromium', args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  await page.goto(`${link.url}/healthz`);
  const logIn = async (headers) => (await fetch('/login', { method: 'POST', headers })).status;
  expect(await page.evaluate(logIn, { authorization })).toBe(200);

  const plain = await subscriber.establish(withSeverity('major'));
  const resumable = await subscriber.establish({ ...withSeverity('major'), 'yangway-subscriptions:resumable': true });
  await page.evaluate(
    (paths) => {
      globalThis.readers = paths.map((path) => {
        const reader = { source: new EventSource(path), events: [] };
        reader.source.onmessage = ({ data, lastEventId }) => reader.events.push({ data, lastEventId });
        return reader;
      });
    },
    [plain.path, resumable.path],
  );
  await page.waitForFunction(() => globalThis.readers.every(({ source }) => source.readyState === EventSource.OPEN));
  const eventsOf = (index) => page.evaluate((at) => globalThis.readers[at].events, index);
  const textsOf = async (index) => (await eventsOf(index)).map(({ data }) => textOf(data));

  await subscriber.publish('major', ['first', 'zwei\nZeilen, süß']);
  for (const index of [0, 1]) {
    await eventually(async () => expect(await textsOf(index)).toEqual(['first', 'zwei\nZeilen, süß']));
  }
  expect((await eventsOf(0)).map(({ lastEventId }) => lastEventId)).toEqual(['', '']);

  link.freeze();
  await subscriber.publish('major', ['sent and lost']);
  await subscriber.publish('minor', ['filtered out']);
  link.cut();
  await subscriber.publish('major', ['while away']);
  await eventually(async () => expect(await textsOf(1)).toContain('while away'));
  await subscriber.publish('major', ['last']);
  await eventually(async () => expect(await textsOf(1)).toContain('last'));
  expect(await textsOf(1)).toEqual(['first', 'zwei\nZeilen, süß', 'sent and lost', 'while away', 'last']);
});
