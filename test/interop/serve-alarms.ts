import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { newFolder } from '../support/new-folder.js';
import { PASSWORD, PROJECT, serve, YANGWAY } from '../support/program.js';
import { subscriberOf } from '../support/qos-trials.mjs';

const WITHOUT_KOFFI = YANGWAY.toSpliced(1, 0, '--require', `${PROJECT}test/support/without-koffi.cjs`);

/** The built gateway with examples/network, and a subscriber who reaches it at `host`. */
export async function serveAlarms({ hasKoffi = true, listen = '127.0.0.1', host = '127.0.0.1' } = {}) {
  const words = ['--yang', `${PROJECT}examples/network`, '--listen', `${listen}:0`];
  const server = await serve(newFolder(), words, { program: hasKoffi ? YANGWAY : WITHOUT_KOFFI });
  const port = Number(new URL(server.url).port);
  const place = { url: `https://${host}:${port}`, ca: readFileSync(server.caFile), password: PASSWORD };
  const subscriber = subscriberOf(place);
  onTestFinished(subscriber.close);
  return { ...place, port, subscriber };
}
