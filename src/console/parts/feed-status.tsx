import type { VNode } from 'preact';
import type { Feed } from '../gateway/use-feed.js';

const LOOKS = {
  connecting: ['Connecting', ''],
  open: ['Live', 'good'],
  reconnecting: ['Reconnecting', 'warn'],
  suspended: ['Suspended', 'warn'],
  ended: ['Not live', ''],
} as const;

export function FeedStatus({ feed: { status, error } }: { readonly feed: Feed }): VNode {
  const [label, tone] = LOOKS[status];
  return (
    <span class={`status ${tone}`} role="status" title={error instanceof Error ? error.message : undefined}>
      {label}
    </span>
  );
}
