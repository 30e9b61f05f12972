import { onTestFinished, vi } from 'vitest';

/** For the rest of the test, a slice of long work is used up after so many steps, however quick the machine is. */
export function pauseOften(steps = 50) {
  let now = performance.now();
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => {
    now += 3 / steps;
    return now;
  });
  onTestFinished(() => spy.mockRestore());
}
