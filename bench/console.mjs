// How the console's table of events keeps up with 1,000 events a second, beside the same page at rest. Needs Chromium.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { createClient } from '../dist/client/node/index.js';
import { createGateway } from '../dist/index.js';
import { percentile } from './harness/measure.mjs';

const SECONDS = 20;
const BATCH = 10;
const PASSWORD = 'a-password-for-a-benchmark';

/** In the page: the time from each frame to the next. */
function frameTimes(seconds) {
  return new Promise((resolve) => {
    const times = [];
    const next = (time) => {
      times.push(time);
      if (time - times[0] < seconds * 1000) requestAnimationFrame(next);
      else resolve(times.slice(1).map((each, index) => each - times[index]));
    };
    requestAnimationFrame(next);
  });
}

async function publish(client) {
  const start = performance.now();
  for (let sent = 0; sent < SECONDS * 1000; sent += BATCH) {
    const alarm = (_, index) => ({
      content: { 'example-network:alarm': { severity: 'major', text: `${sent + index}` } },
    });
    if (start + sent > performance.now()) await sleep(start + sent - performance.now());
    await client.invoke('yangway:publish', { event: Array.from({ length: BATCH }, alarm) });
  }
  return (SECONDS * 1e6) / (performance.now() - start);
}

const describe = (gaps) =>
  [0.5, 0.99].map((share) => `${percentile(gaps, share).toFixed(0)} ms`).join(' at the median, ');
const folder = mkdtempSync(join(tmpdir(), 'yangway-bench-'));
const place = { dataDir: join(folder, 'data'), certs: join(folder, 'certs'), listen: '127.0.0.1:0' };
const gateway = await createGateway({ ...place, yang: ['examples/network'], adminPassword: PASSWORD });
const browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
try {
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  await page.goto(`${gateway.url}/#/events`);
  await page.getByLabel('User').fill('admin');
  await page.getByLabel('Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.locator('main').getByText('Live').waitFor();
  const atRest = await page.evaluate(frameTimes, 3);
  const client = createClient({
    url: gateway.url,
    user: 'admin',
    password: PASSWORD,
    ca: readFileSync(gateway.caFile),
  });
  const [rate, busy] = await Promise.all([publish(client), page.evaluate(frameTimes, SECONDS)]);
  await page.getByText(`${(SECONDS * 1000).toLocaleString('en')} received`).waitFor({ timeout: 2000 });
  console.log(`Frames at rest: ${describe(atRest)} at the 99th percentile`);
  console.log(`Frames at ${rate.toFixed(0)} events a second: ${describe(busy)} at the 99th percentile`);
} finally {
  await browser.close();
  await gateway.close();
  rmSync(folder, { recursive: true });
}
