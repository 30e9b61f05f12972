import { parseResourcePath } from '../../data/resource-path.js';
import { RestconfError } from '../../errors.js';
import type { HttpUsage } from '../../http/listen-https.js';
import { canRead } from '../../mount/rights/readable.js';
import type { Rights } from '../../mount/rights/rights.js';
import type { RestconfRequest, RestconfResponse, RestconfService } from '../../restconf/exchange.js';
import { withHeaders } from '../../restconf/reply/with-headers.js';
import type { Sites } from '../open-sites.js';
import { watchCommits } from './commit-metrics.js';
import { deviceMetrics } from './device-metrics.js';
import { httpMetrics } from './http-metrics.js';
import type { Metric } from './metric.js';
import { processMetrics } from './process-metrics.js';
import { subscriptionMetrics } from './subscription-metrics.js';

const METRICS_URL = /^\/metrics(?:\?|$)/;
/** The node that stands for the metrics in access rules. */
const METRICS_NODE = '/yangway:metrics';
const ALLOW = { allow: 'GET, HEAD, OPTIONS' };

/** Adds `/metrics` to a service. The parts of the gateway keep plain numbers, which are read at each scrape. */
export function withMetrics(service: RestconfService, sites: Sites, usageOfHttp: () => HttpUsage): RestconfService {
  const { mount, subscriptions } = sites.own;
  const nodePath = parseResourcePath(METRICS_NODE, mount.schema);
  const commitMetrics = watchCommits(sites.local);

  function collect(rights: Rights): Metric[] {
    const devices = sites.fleet.all();
    const allSites = [sites.own, ...sites.devices.values(), ...devices.flatMap(({ site }) => site ?? [])];
    return [
      ...httpMetrics(usageOfHttp()),
      ...commitMetrics(),
      ...subscriptionMetrics(allSites, subscriptions.publisher.load),
      ...deviceMetrics(devices, rights, mount.schema),
      ...processMetrics(),
    ];
  }

  async function answer(request: RestconfRequest): Promise<RestconfResponse> {
    const { method, headers } = request;
    if (method === 'OPTIONS') return { status: 200, headers: ALLOW };
    if (method !== 'GET' && method !== 'HEAD') {
      const details = { type: 'protocol', status: 405 } as const;
      const error = new RestconfError('operation-not-supported', 'The metrics can only be read.', details);
      return withHeaders(service.refuse(error, headers), ALLOW);
    }
    const rights = mount.policy.rightsOf(request);
    if (!canRead(rights, nodePath)) {
      const message = `You may not read the metrics. That takes a rule that lets you read "${METRICS_NODE}".`;
      throw new RestconfError('access-denied', message, { type: 'protocol' });
    }
    return replyWith(collect(rights));
  }

  return {
    handle: (request) =>
      METRICS_URL.test(request.url)
        ? answer(request).catch((error) => service.refuse(error, request.headers))
        : service.handle(request),
    refuse: service.refuse,
  };
}

/** Each scrape has its own registry, since readers see different devices. One that is never scraped loads no library. */
async function replyWith(metrics: readonly Metric[]): Promise<RestconfResponse> {
  const { AggregatorRegistry } = await import('prom-client');
  const registry = AggregatorRegistry.aggregate([metrics.map((metric) => ({ ...metric, aggregator: 'first' }))]);
  const headers = { 'content-type': registry.contentType, 'cache-control': 'no-store' };
  return { status: 200, headers, body: [await registry.metrics()] };
}
