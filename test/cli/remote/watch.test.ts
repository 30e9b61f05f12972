import { expect, it } from 'vitest';
import { failureOf, shareGateway } from './share-gateway.js';

const openRemote = shareGateway();
const SUBSCRIPTIONS = '/ietf-subscribed-notifications:subscriptions';

it('follows one entry across a restart, and ends its subscription at Ctrl-C', async () => {
  const { client, spawn, read, stop, start } = await openRemote();
  const name = `it's "a/b"`;
  const port = `/lab:lab/port=${encodeURIComponent(name)}`;
  await client.put(port, { port: [{ name }] });
  const watcher = spawn('watch', port, '--format', 'table');
  await watcher.waitFor(/push-update\n {2}lab:lab:\n {4}port:\n {6}name\n {6}it's "a\/b"\n/);
  await client.put('/lab:lab/port=p1/mtu', { mtu: 1111 });
  await client.put(`${port}/description`, { description: '\u009b2J' });
  await watcher.waitFor(/\d\d:\d\d:\d\d\.\d{3} {2}create +\S+\/description {2}\\u009b2J\n/);
  await stop();
  await start();
  await watcher.waitFor(/subscription-resumed.*\n.*push-update\n/);
  expect((await read(SUBSCRIPTIONS)).subscription).toHaveLength(1);

  const { status, stdout, stderr } = await watcher.stop('SIGINT');
  expect([status, stdout.includes('1111')]).toEqual([0, false]);
  expect(stderr).toMatch(/^yangway: .* Reconnecting\.\nyangway: Connected again\.\n$/);
  await expect(read(SUBSCRIPTIONS)).rejects.toMatchObject({ status: 404 });
});

it('ends by itself after a count, after a replay, or when its reader has gone', async () => {
  const { publish, shell, read } = await openRemote();
  for (const level of [1, 2, 3]) await publish({ 'lab:alarm': { level } });
  const outcomes = await Promise.all([
    shell('"$@" watch --since 1h --until now --filter "/lab:alarm[level>1]"'),
    shell('"$@" watch --since 1h --filter /lab:alarm --count 1'),
    shell('"$@" watch /lab:lab/site --period 100ms | head -n 1'),
  ]);
  expect(outcomes).toMatchObject(Array(3).fill({ status: 0, stderr: '' }));
  expect(outcomes.map(({ stdout }) => stdout.trimEnd().split('\n').map(JSON.parse))).toMatchObject([
    [
      { name: 'lab:alarm', eventTime: expect.any(String), content: { level: 2 } },
      { content: { level: 3 } },
      { name: 'ietf-subscribed-notifications:replay-completed' },
    ],
    [{ content: { level: 1 } }],
    [{ content: { 'datastore-contents': { 'lab:lab': { site: 'here' } } } }],
  ]);
  await expect(read(SUBSCRIPTIONS)).rejects.toMatchObject({ status: 404 });

  expect(await failureOf('watch', '/lab:lab/sight')).toMatch(/^1 There is no node "sight"/);
  expect(await failureOf('watch', '/lab:lab/rule=x')).toBe('2 "rule" has these keys: from,to.');
  expect(await failureOf('watch', '/lab:lab', '--since', '1h')).toMatch(/^2 A path names data/);
  expect(await failureOf('watch', '/lab:lab', '--period', '5')).toMatch(/^2 .*a number and its unit/);
  expect(await failureOf('watch', '--since', '2026-02-30 10:00')).toMatch(/^2 .*Give a time such as/);
});
