import { expect, it } from 'vitest';
import { PROJECT } from '../support/program.js';
import { runInProcess } from '../support/run-in-process.js';

const NETWORK = ['--yang', `${PROJECT}examples/network`];

async function printed(...words) {
  const { status, stdout, stderr } = await runInProcess('openapi', ...words);
  return { status, stderr, document: stdout === '' ? undefined : JSON.parse(stdout) };
}

it('prints the part that is asked for, of the server that is named', async () => {
  const narrowing = ['--module', 'example-network', '--depth', '1'];
  const server = ['--device', 'r1', '--server', 'https://gateway.test'];
  const { status, stderr, document } = await printed(...NETWORK, ...narrowing, ...server);
  expect([status, stderr, document.servers]).toEqual([0, '', [{ url: 'https://gateway.test/devices/r1' }]]);
  expect(Object.keys(document.paths).filter((path) => path.includes('example-network'))).toEqual([
    '/restconf/data/example-network:network',
  ]);
});

it.each([
  [['--module', 'example-netwrk'], 1, 'Did you mean "example-network"?'],
  [['--depth', 'deep'], 2, 'It is a whole number, or "unbounded".'],
  [['--server', 'https://gateway.test/restconf'], 2, 'It is an origin with no path'],
])('%j prints no document, and says what would be right', async (words, status, advice) => {
  const stderr = expect.stringContaining(advice);
  expect(await printed(...NETWORK, ...words)).toEqual({ status, stderr, document: undefined });
});
