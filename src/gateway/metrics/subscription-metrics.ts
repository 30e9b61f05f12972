import type { Site } from '../../restconf/call.js';
import type { Load } from '../../subscriptions/load.js';
import type { Subscription } from '../../subscriptions/subscription.js';
import { counter, gauge, labelled, type Metric } from './metric.js';

/** Those of all the sites together. */
export function subscriptionMetrics(sites: readonly Site[], load: Load): Metric[] {
  const all = sites.flatMap(({ subscriptions }) => subscriptions.all());
  const suspended = all.filter((each) => each.isSuspended);
  const unread = all.filter(({ seat }) => !seat.isTaken);
  const longestQueue = all.reduce((most, each) => Math.max(most, each.queuedBytes), 0);
  return [
    gauge('yangway_subscriptions', 'Subscriptions, those to devices included.', labelled('kind', countKinds(all))),
    gauge('yangway_subscriptions_without_reader', 'Subscriptions that wait for a GET.', unread.length),
    gauge('yangway_subscriptions_suspended', 'Subscriptions that are suspended.', suspended.length),
    counter('yangway_subscriptions_established_total', 'Subscriptions established.', load.established),
    counter(
      'yangway_subscription_suspensions_total',
      'Times that subscription-suspended was sent.',
      labelled('reason', load.suspensions),
    ),
    counter(
      'yangway_subscription_terminations_total',
      'Times that subscription-terminated was sent.',
      labelled('reason', load.terminations),
    ),
    counter('yangway_subscription_messages_total', 'Messages queued, once for each reader.', load.queuedMessages),
    gauge('yangway_subscription_queued_bytes', 'What waits for all readers.', load.queuedBytes.total),
    gauge(
      'yangway_subscription_longest_queue_bytes',
      'What waits for the reader who is furthest behind.',
      longestQueue,
    ),
  ];
}

function countKinds(subscriptions: readonly Subscription[]): Record<string, number> {
  const counts = { stream: 0, periodic: 0, 'on-change': 0 };
  for (const { terms } of subscriptions) {
    counts[terms.target.kind === 'stream' ? 'stream' : terms.target.trigger.kind] += 1;
  }
  return counts;
}
