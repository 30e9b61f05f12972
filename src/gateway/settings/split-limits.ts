import type { HttpLimits } from '../../http/limits.js';
import { type SubscriptionLimits, USUAL_SUBSCRIPTION_LIMITS } from '../../subscriptions/limits.js';
import { type DeviceLimits, USUAL_DEVICE_LIMITS } from '../devices/device-context.js';
import type { Limits } from './settings.js';

export function httpLimitsOf(limits: Limits = {}): Partial<HttpLimits> {
  return {
    mostBodyBytes: limits.bodyBytes,
    mostBufferedBytes: limits.allBodiesBytes,
    mostUrlBytes: limits.urlBytes,
    mostHeaderBytes: limits.headerBytes,
    mostConnections: limits.connections,
    mostStreams: limits.requestsPerConnection,
    headersTimeoutMs: limits.headersTimeoutMs,
    bodyTimeoutMs: limits.bodyTimeoutMs,
    stallTimeoutMs: limits.stallTimeoutMs,
  };
}

export function deviceLimitsOf(limits: Limits = {}): DeviceLimits {
  const chosen = (name: keyof DeviceLimits): number => limits[name] ?? USUAL_DEVICE_LIMITS[name];
  return {
    deviceTimeoutMs: chosen('deviceTimeoutMs'),
    deviceReplyBytes: chosen('deviceReplyBytes'),
    devicePollMs: chosen('devicePollMs'),
  };
}

export function subscriptionLimitsOf(limits: Limits = {}): SubscriptionLimits {
  const chosen = (name: keyof SubscriptionLimits): number => limits[name] ?? USUAL_SUBSCRIPTION_LIMITS[name];
  return {
    subscriptions: chosen('subscriptions'),
    subscriptionsPerUser: chosen('subscriptionsPerUser'),
    shortestPeriodMs: chosen('shortestPeriodMs'),
    readerWaitMs: chosen('readerWaitMs'),
    suspensionMs: chosen('suspensionMs'),
    filterSteps: chosen('filterSteps'),
    eventFilterSteps: chosen('eventFilterSteps'),
    filterStepsPerSecond: chosen('filterStepsPerSecond'),
    filterBytes: chosen('filterBytes'),
    messageBytes: chosen('messageBytes'),
    queueBytes: chosen('queueBytes'),
    allQueuesBytes: chosen('allQueuesBytes'),
  };
}
