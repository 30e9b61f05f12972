import { useEffect, useRef, useState } from 'preact/hooks';

export interface Loaded<Value> {
  /** It stays while a newer one loads, and if that fails. */
  readonly value?: Value | undefined;
  readonly error?: unknown;
  readonly reload: () => void;
}

interface Outcome<Value> extends Omit<Loaded<Value>, 'reload'> {
  readonly subject: string;
}

/**
 * Loads afresh for each `subject`, and again for each `version` of it. A load under way is not given up for a newer
 * version, or a slow device that keeps changing would never be shown.
 */
export function useLoad<Value>(
  load: (signal: AbortSignal) => Promise<Value>,
  subject: string,
  version: number | string = 0,
): Loaded<Value> {
  const [outcome, setOutcome] = useState<Outcome<Value>>();
  const latest = useRef({ load, version, reload: (): void => {} });
  latest.current.load = load;

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    let wanted = 0;
    let value: Value | undefined;
    const attempt = async (): Promise<undefined> => {
      value = await latest.current.load(signal);
    };
    async function reload(): Promise<void> {
      wanted = Math.min(wanted + 1, 2);
      if (wanted > 1) return;
      for (; wanted > 0 && !signal.aborted; wanted -= 1) {
        const error = await attempt().catch((cause: unknown) => cause);
        if (!signal.aborted) setOutcome({ subject, value, error });
      }
    }
    latest.current.reload = reload;
    reload();
    return () => controller.abort();
  }, [subject]);

  useEffect(() => {
    if (latest.current.version !== version) latest.current.reload();
    latest.current.version = version;
  }, [version]);

  return { ...(outcome?.subject === subject && outcome), reload: () => latest.current.reload() };
}
