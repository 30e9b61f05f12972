import type { Interest } from '../../data/filters/interest.js';
import type { Caller, Datastore } from '../../mount/datastore-adapter.js';
import { encodeNotification } from '../delivery/encode-notification.js';
import type { Publisher } from '../publisher.js';
import type { View } from '../sharing/view.js';
import { hintedError, type Occasion, subscriptionError } from '../subscription-error.js';
import { type DatastoreTarget, type Terms, timingOf } from './terms.js';
import { blameFilter } from './terms-request.js';

const KILOBYTE = 1024;
/** What an event time takes beyond the blank that stands for it. */
const BYTES_BEYOND_BLANKS = 14;

/** RFC 8641 §3.11.2: it is better to decline terms than to fail them later. So they are tried on the present data. */
export async function tryTerms(terms: Terms, caller: Caller, publisher: Publisher, occasion: Occasion): Promise<void> {
  const { target, encoding } = terms;
  const { mount, limits } = publisher;
  if (target.kind === 'stream') return;
  const { trigger } = target;
  if (trigger.kind === 'on-change') requireChanges(target, publisher, occasion);
  const view = await viewOf(target, caller, publisher, occasion);
  if (trigger.kind === 'on-change' && (!trigger.syncOnStart || occasion.startsWith('modify'))) return;

  const bytes = encodeNotification(mount.schema, view.pushUpdate(mount.schema), encoding).bytes + BYTES_BEYOND_BLANKS;
  if (bytes <= limits.messageBytes) return;
  const cure = trigger.kind === 'periodic' ? 'Select less.' : 'Select less, or set "sync-on-start" to false.';
  throw hintedError(
    trigger.kind === 'periodic' ? 'update-too-big' : 'sync-too-big',
    `The selection takes ${bytes} bytes, and an update may have ${limits.messageBytes}. ${cure}`,
    occasion,
    {
      'kilobytes-estimate': Math.ceil(bytes / KILOBYTE),
      'kilobytes-limit': Math.floor(limits.messageBytes / KILOBYTE),
    },
  );
}

async function viewOf(
  target: DatastoreTarget,
  caller: Caller,
  { mount }: Publisher,
  occasion: Occasion,
): Promise<View> {
  const { datastore, filter, trigger } = target;
  const request = { caller, datastore, path: [], filter: filter.filter };
  const { sampler } = mount.adapter;
  const timing = trigger.kind === 'periodic' ? timingOf(trigger) : {};
  const root = sampler ? (await sampler.sample({ ...request, ...timing })).root : await mount.adapter.read(request);
  const readable =
    trigger.kind === 'periodic' ? await mount.readFrom(root, request) : mount.readable(caller, datastore, root);
  const select = (): View => filter.viewOf(readable, mount.policy.rightsOf(caller), caller.user);
  return occasion === 'resync-subscription' ? select() : blameFilter(occasion, select);
}

/** This goes by the schema alone, so it tells nothing of data that the caller may not read. */
function requireChanges({ datastore, filter }: DatastoreTarget, { mount }: Publisher, occasion: Occasion): void {
  if (!mount.adapter.abilities.onChange) {
    throw subscriptionError('on-change-unsupported', 'This datastore does not report its changes. Use "periodic".');
  }
  const hint = whyUnchanging(filter.interests, datastore);
  if (hint !== undefined) throw hintedError('unchanging-selection', hint, occasion, { 'filter-failure-hint': hint });
  if (filter.filter !== undefined && mount.addedState.isAllSelectedBy(filter.filter, mount.schema.root)) {
    const message = 'This state is worked out when it is read, and reports no changes. Use "periodic".';
    throw subscriptionError('on-change-unsupported', message);
  }
}

function whyUnchanging(interests: readonly Interest[], datastore: Datastore): string | undefined {
  if (interests.length === 0)
    return 'The filter can select nothing. Check its names, and that it is a path and not a test.';
  const data = interests.filter(({ lineage }) => !lineage.some(({ kind }) => kind === 'notification'));
  if (data.length === 0) return 'The filter names a notification. For those, subscribe to a "stream".';
  if (datastore === 'operational' || data.some(({ lineage }) => lineage.at(-1)?.config !== false)) return undefined;
  return 'The filter selects only state, which is in "ietf-datastores:operational".';
}
