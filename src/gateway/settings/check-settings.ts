import { z } from 'zod';
import { DEEPEST_NESTING } from '../../data/codecs/parsing/limits.js';
import { quote, RestconfError } from '../../errors.js';
import { parseSubnet } from '../../http/requests/trusted-proxies.js';
import { suggest } from '../../text/suggest.js';
import { parseOrigin } from './parse-origin.js';
import type { Limits, Settings } from './settings.js';

/** The most that a timer can wait, and that a buffer should hold. */
const HIGHEST_LIMIT = 2 ** 31 - 1;

const text = z.string().min(1, 'it must not be empty');
const texts = z.array(text);
const origin = z
  .string()
  .refine(parseOrigin, 'it must be a scheme, a host and an optional port, such as https://example.net:8443')
  .transform((url) => parseOrigin(url) ?? url);
const limit = z.int().min(1).max(HIGHEST_LIMIT);

const LIMITS = z.strictObject({
  bodyBytes: limit,
  allBodiesBytes: limit,
  urlBytes: limit,
  headerBytes: limit,
  connections: limit,
  requestsPerConnection: limit,
  headersTimeoutMs: limit,
  bodyTimeoutMs: limit,
  stallTimeoutMs: limit,
  bodyNesting: limit.max(DEEPEST_NESTING),
  filterSteps: limit,
  eventFilterSteps: limit,
  filterStepsPerSecond: limit,
  filterBytes: limit,
  subscriptions: limit,
  subscriptionsPerUser: limit,
  shortestPeriodMs: limit,
  readerWaitMs: limit,
  suspensionMs: limit,
  messageBytes: limit,
  queueBytes: limit,
  allQueuesBytes: limit,
  historyCommits: limit,
  historyBytes: limit,
  handlerTimeoutMs: limit,
  deviceTimeoutMs: limit,
  deviceReplyBytes: limit,
  devicePollMs: limit,
} satisfies Record<keyof Limits, unknown>);

const SETTINGS = z.strictObject({
  yang: texts,
  yangPath: texts,
  features: z.record(z.string(), texts),
  mibPath: texts,
  callHome: text,
  syslog: text,
  snmpTraps: text,
  listen: text,
  dataDir: text,
  certs: text,
  hostNames: texts,
  clientCa: text,
  publicUrl: origin.refine((url) => url.startsWith('https:'), 'it must start with https://'),
  trustedProxies: z.array(text.refine(parseSubnet, 'it must be an IP address, or a subnet such as 192.0.2.0/24')),
  corsOrigins: z.array(origin),
  logLevel: z.enum(['debug', 'info', 'warn', 'error', 'silent']),
  limits: LIMITS.partial(),
} satisfies Record<keyof Settings, unknown>);

/** Settings from a file, or from a program that no type checker has seen. */
export function checkSettings(value: unknown): Settings {
  const { data, error } = SETTINGS.partial().safeParse(value);
  if (error === undefined) return data;
  throw new RestconfError('invalid-value', error.issues.map(describeIssue).join(' '));
}

function describeIssue(issue: z.core.$ZodIssue): string {
  const path = issue.path.map(String);
  if (issue.code === 'unrecognized_keys') {
    const [name = ''] = issue.keys;
    const known = Object.keys((path.length === 0 ? SETTINGS : LIMITS).shape);
    return `There is no setting ${quote([...path, name].join('.'))}.${suggest(name, known)}`;
  }
  const reason = issue.message.replace(/^[^:]*: /, '');
  if (path.length === 0) return `The settings are wrong: ${reason}.`;
  return `The setting ${quote(path.join('.'))} is wrong: ${reason}.`;
}
