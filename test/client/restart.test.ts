import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createClient } from '../../src/client/node/index.js';
import { eventually, follow, gistOf } from './follow.js';
import { openGateway } from './open-gateway.js';

it('over HTTPS, loops outlast a restart, and are told where the log is a new one', async () => {
  const { client, login, folder, publish, stop, start } = await openGateway();
  const alarm = (text) => publish({ 'lab:alarm': { level: 1, text } });
  const alarms = follow((options) => client.subscribe({ stream: 'NETCONF', filter: '/lab:alarm' }, options));
  const copies = follow((options) => client.mirror({ datastore: 'running', filter: '/lab:lab' }, options));
  await client.put('/lab:lab', { 'lab:lab': { site: 'one', dns: ['a'] } });
  await eventually(() => expect([alarms.statuses.at(-1), copies.statuses.at(-1)]).toEqual(['open', 'open']));
  await alarm('before');
  await eventually(() => expect(copies.items.at(-1)).toHaveProperty('lab:lab'));
  const before = copies.items.at(-1);

  await stop();
  await start();
  await alarm('süß, while away');
  await client.put('/lab:lab/site', { site: 'two' });
  await eventually(() => expect(alarms.statuses).toEqual(['connecting', 'open', 'reconnecting', 'open']));
  await alarm('after');
  await eventually(() => expect(alarms.items.map(gistOf)).toEqual(['before', 'süß, while away', 'after']));
  await eventually(() => expect(copies.items.at(-1)).toEqual({ 'lab:lab': { site: 'two', dns: ['a'] } }));
  expect(copies.items.at(-1)['lab:lab'].dns).toBe(before['lab:lab'].dns);

  await stop();
  await start({ dataDir: join(folder, 'other') });
  await eventually(() => expect(alarms.items).toHaveLength(5));
  await alarm('anew');
  await eventually(() => expect(alarms.items.slice(3).map(gistOf)).toEqual(['suspended', 'resumed', 'anew']));
  await eventually(() => expect(copies.items.at(-1)).toEqual({}));

  const distrustful = createClient({ ...login, ca: undefined });
  const refused = follow((options) => distrustful.subscribe({ stream: 'NETCONF' }, options));
  await expect(refused.ended).rejects.toMatchObject({ status: 0, message: expect.stringContaining('certificate') });
  await Promise.all([alarms.stop(), copies.stop()]);
});
