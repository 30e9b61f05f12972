import { useEffect, useRef, useState } from 'preact/hooks';
import type { Status, SubscribeOptions } from '../../client/client.js';
import { session } from './session.js';

export interface Feed {
  readonly status: Status | 'suspended' | 'ended';
  /** Why it is reconnecting, or has ended. */
  readonly error?: unknown;
  readonly restart: () => void;
}

/** Runs a subscription for as long as `subject` stays the same, and its view is shown. */
export function useFeed<Item>(
  open: (options: SubscribeOptions) => AsyncIterable<Item>,
  receive: (item: Item) => void,
  subject: string,
): Feed {
  const [state, setState] = useState<Omit<Feed, 'restart'>>({ status: 'connecting' });
  const [restarts, setRestarts] = useState(0);
  const latest = useRef({ open, receive });
  latest.current = { open, receive };

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const { open, receive } = latest.current;
    function onStatus(status: Feed['status'], error?: unknown): void {
      if (status === 'reconnecting') session.doubt();
      if (!signal.aborted) setState({ status, error });
    }
    async function follow(): Promise<void> {
      for await (const item of open({ signal, onStatus })) receive(item);
    }
    follow().then(
      () => onStatus('ended'),
      (error) => onStatus('ended', error),
    );
    return () => controller.abort();
  }, [subject, restarts]);

  return { ...state, restart: () => setRestarts((count) => count + 1) };
}
