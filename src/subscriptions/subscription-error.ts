import { type ErrorInfo, type ErrorTag, RestconfError } from '../errors.js';
import { EXTENSIONS, SN, YP } from './names.js';

/** RFC 8650 §3.3, but for `cant-exclude`: every kind of change can be excluded. */
const REASONS = {
  'dscp-unavailable': [SN, 'invalid-value', 400],
  'encoding-unsupported': [SN, 'invalid-value', 400],
  'filter-unsupported': [SN, 'invalid-value', 400],
  'insufficient-resources': [SN, 'resource-denied', 409],
  'no-such-subscription': [SN, 'invalid-value', 404],
  'replay-unsupported': [SN, 'operation-not-supported', 501],
  'datastore-not-subscribable': [YP, 'invalid-value', 400],
  'no-such-subscription-resync': [YP, 'invalid-value', 404],
  'on-change-unsupported': [YP, 'operation-not-supported', 501],
  'on-change-sync-unsupported': [YP, 'operation-not-supported', 501],
  'period-unsupported': [YP, 'invalid-value', 400],
  'update-too-big': [YP, 'too-big', 400],
  'sync-too-big': [YP, 'too-big', 400],
  'unchanging-selection': [YP, 'operation-failed', 500],
} as const satisfies Record<string, readonly [module: string, tag: ErrorTag, status: number]>;

type Reason = keyof typeof REASONS;

/** What would help a subscriber to ask for something that is accepted. */
export type Hints = Partial<
  Record<'period-hint' | 'filter-failure-hint' | 'kilobytes-estimate' | 'kilobytes-limit', string | number>
>;

/** The RPC and the kind of target, which decide the structure that carries hints. */
export type Occasion = `${'establish' | 'modify'}-subscription-${'stream' | 'datastore'}` | 'resync-subscription';

export function subscriptionError(reason: Reason, message: string, info?: ErrorInfo): RestconfError {
  const [module, tag, status] = REASONS[reason];
  return new RestconfError(tag, message, { status, appTag: `${module}:${reason}`, info: info && [info] });
}

export function hintedError(reason: Reason, message: string, occasion: Occasion, hints: Hints): RestconfError {
  if (occasion !== 'resync-subscription') {
    const module = occasion.endsWith('stream') ? SN : YP;
    return subscriptionError(reason, message, infoOf(module, `${occasion}-error-info`, hints));
  }
  // Here alone the reason is mandatory.
  const fields = { reason: `${YP}:${reason}`, ...hints };
  return subscriptionError(reason, message, infoOf(YP, 'resync-subscription-error', fields));
}

export function isUnchangingSelection({ details }: RestconfError): boolean {
  return details.appTag === `${YP}:unchanging-selection`;
}

export function tooManySubscriptions(scope: 'user' | 'gateway', limit: number): RestconfError {
  const fact = `${scope === 'user' ? 'You have' : 'The gateway has'} ${limit} subscriptions, which is the limit.`;
  const info = infoOf(EXTENSIONS, 'subscription-limit-error-info', { scope, limit });
  return subscriptionError('insufficient-resources', `${fact} Delete one, or wait for one to end.`, info);
}

function infoOf(module: string, name: string, fields: Record<string, string | number>): ErrorInfo {
  return { module, name, value: Object.entries(fields).map(([leaf, value]) => ({ module, name: leaf, value })) };
}
