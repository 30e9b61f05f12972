import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { curlLine } from '../../src/console/gateway/curl-line.js';

const ROOT = 'https://gateway.test/devices/r1/restconf';

/** Runs the line with a `curl` that gives `reply` to the RPC, and prints the URL of any other request. */
function follow(reply) {
  const url = `${ROOT}/operations/ietf-subscribed-notifications:establish-subscription`;
  const line = curlLine(url, { method: 'POST', headers: {}, body: '{}' }, 'ada');
  const curl = 'curl() { if [ "$4" = -X ]; then printf %s "$REPLY"; else echo "GET $5"; fi; }';
  return execFileSync('sh', ['-c', `${curl}\n${line}`], { env: { ...process.env, REPLY: reply }, encoding: 'utf8' });
}

test('a copied subscription is read from the gateway, and never from a URL that a refusal quotes', () => {
  const uri = 'https://behind-a-proxy.test/devices/r1/restconf/subscriptions/a_B-1';
  expect(follow(JSON.stringify({ output: { id: 1, uri } }))).toBe(`GET ${ROOT}/subscriptions/a_B-1\n`);
  const refusal = JSON.stringify({ 'error-message': "[name='https://other.test/']" });
  expect(follow(refusal)).toBe(`${refusal}\n`);
});
