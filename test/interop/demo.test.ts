import { expect, it } from 'vitest';
import { newFolder } from '../support/new-folder.js';
import { start, succeed, YANGWAY } from '../support/program.js';

it('each curl line that the demo prints works', async () => {
  const demo = start([...YANGWAY, 'demo', '--listen', '127.0.0.1:0'], { cwd: newFolder() });
  await demo.waitFor(/^# Shut that port.*\ncurl .*\n/m);
  const [read, watch, edit, counters, alarms, port, shut, ...others] = demo.output.stdout
    .match(/^curl .*/gm)
    .map((line) => ['sh', '-c', line]);
  expect(others).toEqual([]);

  expect(JSON.parse(await succeed(read))['example-network:network'].interface[0].counters.simulated).toBe(true);
  const readers = [watch, counters, alarms, port].map((line) => start(line));
  await readers[0].waitFor(/push-update/);
  await succeed(edit);
  await readers[0].waitFor(/push-change-update.*Hello from curl/);
  await readers[1].waitFor(/in-octets.*\n\n.*in-octets/);
  await readers[2].waitFor(/example-network:alarm.*"simulated":true/);
  await readers[3].waitFor(/"oper-status":"up".*"in-octets":"[1-9]/);
  expect(await succeed(shut)).toBe('');
  await readers[3].waitFor(/"oper-status":"down"/);

  await demo.stop('SIGINT');
  for (const reader of readers) expect(await reader.ended).toMatchObject({ status: 0, stderr: '' });
});
