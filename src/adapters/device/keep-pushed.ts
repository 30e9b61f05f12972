import type { Clock } from '../../clock.js';
import type { DeviceSession, PushRequest, Reading } from './device-session.js';

const FIRST_DELAY_MS = 30_000;
/** A subscription that has lasted this long starts the delays over. */
const LONGEST_DELAY_MS = 15 * 60_000;

/** Neither may throw. */
export interface PushWatcher {
  onReading(reading: Reading): void;
  /** The device has refused a subscription, or ended one. */
  onGap(): void;
}

/** Asks a device to push, and asks again, ever less often, whenever it does not. The result stops that. */
export function keepPushed(
  session: DeviceSession,
  request: PushRequest,
  clock: Clock,
  watcher: PushWatcher,
): () => void {
  let delay = FIRST_DELAY_MS;
  /** Ends the attempt under way, or the wait for the next. */
  let stop = (): void => {};

  async function attempt(): Promise<void> {
    const since = clock.now();
    let isOver = false;
    let stopPush: (() => void) | undefined;
    stop = (): void => {
      isOver = true;
      stopPush?.();
    };
    const onEnd = (): void => {
      if (isOver) return;
      stop();
      if (clock.now() - since >= LONGEST_DELAY_MS) delay = FIRST_DELAY_MS;
      stop = clock.after(delay, () => void attempt());
      delay = Math.min(2 * delay, LONGEST_DELAY_MS);
      watcher.onGap();
    };
    const onReading = (reading: Reading): void => {
      if (!isOver) watcher.onReading(reading);
    };
    stopPush = await session.push?.(request, { onReading, onEnd }).catch(() => undefined);
    if (isOver) stopPush?.();
    else if (stopPush === undefined) onEnd();
  }

  void attempt();
  return () => stop();
}
