import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { expect, onTestFinished } from 'vitest';
import { LAB } from '../../support/lab.js';
import { newFolder } from '../../support/new-folder.js';
import { parseMetrics } from '../../support/parse-metrics.js';
import { serve, YANGWAY } from '../../support/program.js';
import { openClient } from './open-client.js';

const METER = new URL('meter.mjs', import.meta.url).href;
const PINO_ERROR = 50;
/** A timer that has ended counts for as long as its owner, such as a log, refers to it. */
const SPARE_TIMERS = 6;
const MOST_READINGS = 4;
/** Longer than any connection may be idle. */
const PATIENCE_MS = 90_000;
/** The metrics that come back to where they were once the clients of a test have gone. */
const IN_USE =
  /^yangway_(http_connections|http_requests_in_flight|http_request_body_bytes|subscription_queued_bytes|subscriptions\{.*)$/;

const isFault = (line) =>
  line.startsWith('{') ? JSON.parse(line).level >= PINO_ERROR : !/queryObjects|--trace-warnings/.test(line);

/** The built gateway with the lab's model, in a heap of at most `heapMegabytes`, and a client for `admin`. */
export async function serveMetered({ heapMegabytes, ...settings }) {
  const cwd = newFolder();
  writeFileSync(join(cwd, 'lab.yang'), LAB);
  writeFileSync(join(cwd, 'settings.json'), JSON.stringify({ yang: ['lab.yang'], ...settings }));
  const program = YANGWAY.toSpliced(1, 0, `--max-old-space-size=${heapMegabytes}`, '--import', METER);
  const server = await serve(cwd, ['--config', 'settings.json'], { program });
  const place = { port: Number(new URL(server.url).port), ca: readFileSync(server.caFile) };
  const admin = openClient(place, '2');
  onTestFinished(admin.close);
  let readings = 0;

  const metrics = async () => parseMetrics((await admin.send('GET', '/metrics')).text);
  const inUse = async () => Object.entries(await metrics()).filter(([series]) => IN_USE.test(series));

  /** What it holds after a full collection: see meter.mjs. */
  async function measure() {
    const used = await inUse();
    readings += 1;
    server.signal('SIGUSR2');
    return { used, ...JSON.parse((await server.waitFor(new RegExp(`^Reading ${readings} (.*)\n`, 'm')))[1]) };
  }

  /** Resolves when its metrics are back at those of an earlier reading. */
  const settle = ({ used }) => expect.poll(inUse, { interval: 200, timeout: PATIENCE_MS }).toEqual(used);

  /** Measures it once it has let go of all that it took up since an earlier reading, and rejects if it never does. */
  async function measureAtRest({ used, handles, timers }) {
    await settle({ used });
    let reading = await measure();
    for (let count = 1; count < MOST_READINGS && !isDeepStrictEqual(reading.handles, handles); count++) {
      reading = await sleep(2000).then(measure);
    }
    expect(reading.handles).toEqual(handles);
    expect(reading.timers).toBeLessThanOrEqual(timers + SPARE_TIMERS);
    return reading;
  }

  /** The errors in its log, and Node's own warnings, but for that about the meter. */
  const faults = () => server.output.stderr.split('\n').slice(0, -1).filter(isFault);
  return { ...server, ...place, admin, metrics, measure, settle, measureAtRest, faults };
}
