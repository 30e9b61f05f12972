import { expect, it } from 'vitest';
import { Grant } from '../../src/access/grant.js';
import { Login } from '../../src/access/login.js';
import { MOST_SESSIONS_OF_A_USER, SESSION_MS, Sessions } from '../../src/access/sessions.js';
import { announceSessions } from '../../src/gateway/announce-sessions.js';
import { openStreams, replay, turns } from '../mount/streams/harness.js';
import { jsonOf } from '../support/data.js';

const ADA = { username: 'ada', 'session-id': 0, 'source-host': '2001:db8::1' };

it.each([
  ['a logout', 'closed', ({ sessions, secret }) => sessions.close(secret)],
  ['the end of its time', 'timeout', ({ clock }) => clock.advance(SESSION_MS)],
  ['a revocation', 'killed', ({ grant }) => grant.revoke()],
  [
    'too many sessions',
    'other',
    ({ open }) => Array.from({ length: MOST_SESSIONS_OF_A_USER }, () => open('192.0.2.1')),
  ],
  ['a stop', 'other', ({ sessions }) => sessions.stop()],
])('tells once of a session that ends by %s, as "%s"', async (_how, reason, end) => {
  const { mount, clock, stream } = await openStreams();
  const [sessions, grant, first] = [new Sessions(clock), new Grant(), stream().log.end];
  announceSessions(sessions, mount, clock);
  const open = (address) =>
    sessions.open(new Login({ method: 'password', user: 'ada', grants: [grant] }, clock), address);
  const { secret } = open(ADA['source-host']);
  await end({ sessions, secret, clock, grant, open });
  await turns(6);
  const told = async () =>
    (await replay(stream(), first))
      .map(({ event }) => jsonOf(event.root))
      .filter((json) => JSON.stringify(json).includes('db8'));
  const expected = [
    { 'ietf-netconf-notifications:netconf-session-start': ADA },
    { 'ietf-netconf-notifications:netconf-session-end': { ...ADA, 'termination-reason': reason } },
  ];
  expect(await told()).toEqual(expected);
  sessions.close(secret);
  await clock.advance(SESSION_MS);
  await turns(6);
  expect(await told()).toEqual(expected);
});
