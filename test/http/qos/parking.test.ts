import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Scheduler } from '../../../src/http/qos/scheduler.js';

async function settle() {
  for (let turn = 0; turn < 20; turn += 1) await setImmediate();
}

/** A parent whose write never ends and its dependant, on a link whose PINGs the test answers. */
async function heldUpParent() {
  const pings = [];
  const link = { sentBytes: 0, limitUnsent: () => true, ping: (onAnswer) => pings.push(onAnswer) > 0 };
  const scheduler = new Scheduler(link);
  const [, child] = [{ key: 'parent' }, { key: 'child', parent: 'parent' }].map((priority) => {
    const flow = { priority: { weight: 1, ...priority }, hasMore: true, hasWritten: false };
    flow.take = (bytes) => Buffer.alloc(bytes);
    flow.write = () => {
      flow.hasWritten = true;
    };
    scheduler.add(flow);
    scheduler.wake(flow);
    return flow;
  });
  await settle();

  /** Gives whether the dependant has had a turn. */
  async function answerAfter(bytes) {
    expect(pings).toHaveLength(1);
    link.sentBytes += bytes;
    pings.pop()(1);
    await settle();
    return child.hasWritten;
  }
  return answerAfter;
}

test('a write that is held up keeps its turn while data follows the PING, and is parked once none does', async () => {
  const answerAfter = await heldUpParent();
  expect([await answerAfter(16_000), await answerAfter(39)]).toEqual([false, true]);
});

test('on a connection that is never quiet, it is parked at the fourth PING', async () => {
  const answerAfter = await heldUpParent();
  const turns = [];
  for (let count = 0; count < 4; count += 1) turns.push(await answerAfter(16_000));
  expect(turns).toEqual([false, false, false, true]);
});
