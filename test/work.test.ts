import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { atOnce, inSlices } from '../src/work.js';
import { pauseOften } from './support/pause-often.js';

function* counting(steps, done = { steps: 0 }) {
  for (; done.steps < steps; done.steps += 1) yield;
  return done.steps;
}

it('gives the same result at once and in slices', async () => {
  pauseOften();
  expect([atOnce(counting(1000)), await inSlices(counting(1000))]).toEqual([1000, 1000]);
});

it('does short work without a pause, even on a slow machine', () => {
  pauseOften(1);
  const done = { steps: 0 };
  inSlices(counting(50, done));
  expect(done.steps).toBe(50);
});

it('gives all long work together one slice in a turn of the event loop', async () => {
  pauseOften(100);
  const all = [{ steps: 0 }, { steps: 0 }, { steps: 0 }];
  const total = () => all.reduce((sum, { steps }) => sum + steps, 0);
  const results = Promise.all(all.map((done) => inSlices(counting(1000, done))));
  while (total() < 3000) {
    const before = total();
    await nextTurn();
    expect(total() - before).toBeLessThan(110);
  }
  expect(await results).toEqual([1000, 1000, 1000]);
});

it('passes on what is thrown after a pause', async () => {
  pauseOften();
  function* failing() {
    yield* counting(1000);
    throw new Error('Late');
  }
  await expect(inSlices(failing())).rejects.toThrow('Late');
});
