import { isElement } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';
import type { Schema } from '../../../yang/schema.js';
import type { PushListener, PushRequest } from '../../device/device-session.js';
import { childText } from '../decoding/child-elements.js';
import type { NetconfClient } from '../netconf-client.js';
import { isRefusal } from '../schema/is-refusal.js';
import { type ListedModule, listModules } from '../schema/list-modules.js';
import { DeviceSubscription, type PushContext } from './device-subscription.js';
import { establishRequest, SN_NAMESPACE, YP_NAMESPACE } from './push-requests.js';

/** Those of all subscriptions that may come before the reply has said which is this one. */
const MOST_EARLY_MESSAGES = 1000;

/** Subscribes with the device's own YANG-Push (RFC 8640 and 8641). Undefined if the device lacks or refuses that. */
export async function startPush(
  client: NetconfClient,
  schema: Schema,
  request: PushRequest,
  listener: PushListener,
  context: PushContext,
): Promise<(() => void) | undefined> {
  const { modules } = await listModules(client);
  if (request.scope.length === 0 || !canPush(modules, request)) return undefined;

  const early: XmlElement[] = [];
  let hear = (message: XmlElement): void => {
    if (early.length <= MOST_EARLY_MESSAGES) early.push(message);
  };
  const stopHearing = client.onNotification(({ content }) => {
    const message = content.filter(isElement).find(({ namespace }) => [SN_NAMESPACE, YP_NAMESPACE].includes(namespace));
    if (message !== undefined) hear(message);
  });

  let id: string | undefined;
  try {
    id = /^\d{1,10}$/.exec(childText(await client.rpc(establishRequest(request)), 'id') ?? '')?.[0];
  } catch (error) {
    if (!isRefusal(error)) throw error;
    context.logger.debug(`The device refused a YANG-Push subscription: ${error.message}`);
  } finally {
    if (id === undefined) stopHearing();
  }
  if (id === undefined) return undefined;

  const onEnd = (): void => {
    stopHearing();
    listener.onEnd();
  };
  const onReading: PushListener['onReading'] = (reading) => listener.onReading(reading);
  const subscription = new DeviceSubscription(id, client, schema, request, { onReading, onEnd }, context);
  const stop = (): void => {
    stopHearing();
    subscription.stop();
  };
  if (early.length > MOST_EARLY_MESSAGES) {
    stop();
    return undefined;
  }
  hear = (message) => {
    if (childText(message, 'id') === id) subscription.hear(message);
  };
  for (const message of early.splice(0)) hear(message);
  return stop;
}

function canPush(modules: readonly ListedModule[], { datastore, periodMs }: PushRequest): boolean {
  const offer = modules.find(({ name, isImplemented }) => name === 'ietf-yang-push' && isImplemented);
  // The drafts that vendors shipped under the same name have other RPCs.
  if (offer === undefined || (offer.revision ?? '2019') < '2019') return false;
  if (periodMs !== undefined) return true;
  // sysrepo tells only of the state that its applications store. In 3.7.11, such a subscription also makes them crash.
  if (datastore === 'operational' && modules.some(({ name }) => name === 'sysrepo-monitoring')) return false;
  return offer.features.includes('on-change');
}
