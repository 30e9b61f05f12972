import type { Logger } from 'pino';
import type { DeviceAdapter } from '../../adapters/device/device-adapter.js';
import type { DeviceSession } from '../../adapters/device/device-session.js';
import type { Notification } from '../../mount/notification.js';

const MOST_EARLY_EVENTS = 10_000;

export interface Hearing {
  /** Gives the cause, when the session is lost or the signal aborts. */
  readonly lost: Promise<unknown>;
  /** From now on, and with the events so far. */
  passTo(adapter: DeviceAdapter): void;
}

/** A session speaks at once, while its site may still be opening. */
export function hearSession(
  session: DeviceSession,
  signal: AbortSignal,
  logger: Logger,
  onWarnings: () => void,
): Hearing {
  const early: Notification[] = [];
  let dropped = 0;
  let adapter: DeviceAdapter | undefined;
  const lost = new Promise<unknown>((resolve) => {
    const onAbort = (): void => resolve(signal.reason);
    if (signal.aborted) onAbort();
    signal.addEventListener('abort', onAbort, { once: true });
    session.listen({
      onEvent(event): void {
        if (adapter !== undefined) adapter.hearEvent(event);
        else if (early.length < MOST_EARLY_EVENTS) early.push(event);
        else dropped += 1;
      },
      onConfigChange: () => adapter?.hearConfigChange(),
      onWarnings,
      onLost(error): void {
        signal.removeEventListener('abort', onAbort);
        resolve(error);
      },
    });
  });
  return {
    lost,
    passTo(ready): void {
      adapter = ready;
      for (const event of early.splice(0)) ready.hearEvent(event);
      if (dropped > 0) logger.warn({ dropped }, 'A device sent too many events before its streams were open');
    },
  };
}
