import { expect, it, vi } from 'vitest';
import { BoundedMap } from '../../src/access/bounded-map.js';
import { Grant } from '../../src/access/grant.js';
import { Login } from '../../src/access/login.js';
import { MOST_SESSIONS, MOST_SESSIONS_OF_A_USER, Sessions } from '../../src/access/sessions.js';
import { FakeClock } from '../support/fake-clock.js';

function setUp() {
  const clock = new FakeClock();
  const grants = [new Grant(), new Grant()];
  const login = new Login({ method: 'token', user: 'ada', grants, expiry: clock.now() + 1000 }, clock);
  return { clock, grants, login, listener: vi.fn() };
}

it('tells of its end later and once, and leaves no timer', async () => {
  const { clock, grants, login, listener } = setUp();
  login.whenRevoked(listener);
  for (const grant of grants) grant.revoke();
  expect([login.holds, listener.mock.calls.length]).toEqual([false, 0]);
  await clock.advance(0);
  expect([listener.mock.calls.length, clock.pending]).toEqual([1, 0]);
});

it('tells of an end that has come already, unless that is cancelled', async () => {
  const { clock, login, listener } = setUp();
  await clock.advance(1000);
  login.whenRevoked(listener)();
  login.whenRevoked(listener);
  await clock.advance(0);
  expect(listener).toHaveBeenCalledOnce();
});

it('ends the oldest session of a user who has too many, and the oldest of all when they are too many', () => {
  const clock = new FakeClock();
  const sessions = new Sessions(clock);
  const open = (user) => sessions.open(new Login({ method: 'password', user, grants: [] }, clock), '').secret;
  const isOpen = (secret) => sessions.find(secret) !== undefined;
  const bob = open('bob');
  const [first, second] = Array.from({ length: MOST_SESSIONS_OF_A_USER + 1 }, () => open('ada'));
  expect([bob, first, second].map(isOpen)).toEqual([true, false, true]);
  for (let index = MOST_SESSIONS_OF_A_USER; index < MOST_SESSIONS; index++) open(`user${index}`);
  expect([bob, second].map(isOpen)).toEqual([false, true]);
});

it('drops from a full map the entry that was set longest ago', () => {
  const map = new BoundedMap(2);
  for (const key of 'abac') map.set(key, key);
  expect([...map.keys()]).toEqual(['a', 'c']);
});
