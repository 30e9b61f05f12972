import type { PushRequest } from '../../device/device-session.js';
import { subtreeFilterOf } from '../subtree-filter-of.js';

/** RFC 8639 */
export const SN_NAMESPACE = 'urn:ietf:params:xml:ns:yang:ietf-subscribed-notifications';
/** RFC 8641 */
export const YP_NAMESPACE = 'urn:ietf:params:xml:ns:yang:ietf-yang-push';

const DATASTORES = 'urn:ietf:params:xml:ns:yang:ietf-datastores';
const CENTISECOND_MS = 10;

export function establishRequest({ datastore, scope, periodMs }: PushRequest): string {
  const term = (name: string, content: string): string => `<${name} xmlns="${YP_NAMESPACE}">${content}</${name}>`;
  const filter = subtreeFilterOf(scope);
  const terms = [
    `<datastore xmlns="${YP_NAMESPACE}" xmlns:ds="${DATASTORES}">ds:${datastore}</datastore>`,
    filter === undefined ? '' : term('datastore-subtree-filter', filter),
    periodMs === undefined
      ? term('on-change', '<dampening-period>0</dampening-period><sync-on-start>true</sync-on-start>')
      : term('periodic', `<period>${Math.max(1, Math.round(periodMs / CENTISECOND_MS))}</period>`),
  ];
  return `<establish-subscription xmlns="${SN_NAMESPACE}">${terms.join('')}</establish-subscription>`;
}

export function resyncRequest(id: string): string {
  return `<resync-subscription xmlns="${YP_NAMESPACE}"><id>${id}</id></resync-subscription>`;
}

export function deleteRequest(id: string): string {
  return `<delete-subscription xmlns="${SN_NAMESPACE}"><id>${id}</id></delete-subscription>`;
}
