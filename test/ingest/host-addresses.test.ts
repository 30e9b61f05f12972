import { expect, it } from 'vitest';
import { HostAddresses } from '../../src/ingest/host-addresses.js';
import { FakeClock } from '../support/fake-clock.js';

it('follows a name as it moves, keeps its address while DNS fails, and forgets it with its device', async () => {
  const clock = new FakeClock();
  const asked = new Set();
  let answer = '192.0.2.1';
  const addresses = new HostAddresses(clock, async (name) => {
    asked.add(name);
    if (answer === undefined) throw new Error('No answer');
    return [answer];
  });
  addresses.follow(['a.example', 'b.example', 'c.example', '192.0.2.9']);
  await clock.advance(0);
  expect(addresses.hostsAt('192.0.2.1')).toEqual(['192.0.2.1', 'a.example', 'b.example', 'c.example']);
  expect(asked.size).toBe(3);
  addresses.follow(['a.example']);
  answer = undefined;
  await clock.advance(60_000);
  expect(addresses.hostsAt('192.0.2.1')).toEqual(['192.0.2.1', 'a.example']);
  answer = '192.0.2.2';
  await clock.advance(5000);
  expect(addresses.hostsAt('192.0.2.1')).toEqual(['192.0.2.1']);
  expect(addresses.hostsAt('192.0.2.2')).toEqual(['192.0.2.2', 'a.example']);
  addresses.follow([]);
  expect(clock.pending).toBe(0);
});
