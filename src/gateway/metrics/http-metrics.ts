import type { HttpUsage } from '../../http/listen-https.js';
import { DURATION_BOUNDS_MS, type MethodCounts } from '../../http/request-counts.js';
import { counter, gauge, labelled, type Metric, type Sample } from './metric.js';

const DURATION = 'yangway_http_request_duration_seconds';

export function httpMetrics(usage: HttpUsage): Metric[] {
  const methods = [...usage.requests.byMethod];
  const replies = methods.flatMap(([method, { byStatus }]) =>
    Array.from(byStatus, ([status, value]) => ({ labels: { method, code: String(status) }, value })),
  );
  return [
    counter('yangway_http_requests_total', 'Requests whose replies have begun.', replies),
    {
      name: DURATION,
      help: "Time from a request's headers to those of its reply.",
      type: 'histogram',
      values: methods.flatMap(([method, counts]) => durationsOf(method, counts)),
    },
    counter(
      'yangway_http_requests_aborted_total',
      'Requests that ended before their replies were whole.',
      labelled('by', usage.requests.abortedBy),
    ),
    gauge('yangway_http_requests_in_flight', 'Open requests, event streams included.', usage.openRequests),
    gauge('yangway_http_request_body_bytes', 'Room taken by the bodies being read or handled.', usage.bodyBytes),
    gauge('yangway_http_connections', 'Open connections.', usage.connections),
    counter(
      'yangway_http_connections_dropped_total',
      'Connections that were refused or dropped at the limit on connections.',
      usage.droppedConnections,
    ),
  ];
}

function durationsOf(method: string, { byDuration, totalMs }: MethodCounts): Sample[] {
  let count = 0;
  const buckets = DURATION_BOUNDS_MS.map((bound, place) => {
    count += byDuration[place] ?? 0;
    const le = bound === Infinity ? '+Inf' : String(bound / 1000);
    return { metricName: `${DURATION}_bucket`, labels: { method, le }, value: count };
  });
  return [
    ...buckets,
    { metricName: `${DURATION}_sum`, labels: { method }, value: totalMs / 1000 },
    { metricName: `${DURATION}_count`, labels: { method }, value: count },
  ];
}
