import { formatTime } from '../clock.js';
import type { Fields } from '../data/build-branch.js';
import { numberField } from '../data/read-fields.js';
import type { Invocation, Mount } from '../mount/mount.js';
import type { EventStream } from '../mount/streams/event-stream.js';
import { Turns } from '../turns.js';
import { requireOperation } from '../yang/require-operation.js';
import { checkNamedFilters } from './named-filters.js';
import { SN, URI_LEAF, YP } from './names.js';
import type { Publisher, PublisherContext } from './publisher.js';
import { SharedFilters } from './sharing/shared-filters.js';
import { WatchedDatastore } from './sharing/watched-datastore.js';
import type { Subscription } from './subscription.js';
import { subscriptionError } from './subscription-error.js';
import { Subscriptions } from './subscriptions.js';
import { negotiateTerms } from './terms/negotiate-terms.js';
import { syncsOnStart } from './terms/terms.js';
import { tryTerms } from './terms/try-terms.js';

/** Gives a mount the RPCs and the state of RFC 8639 and RFC 8641. */
export function serveSubscriptions(mount: Mount, { clock, logger, limits, load }: PublisherContext): Subscriptions {
  const publisher: Publisher = {
    mount,
    clock,
    logger,
    limits,
    load,
    filters: new SharedFilters(mount.schema, limits, load.filterAllowance),
    datastores: { running: new WatchedDatastore(), operational: new WatchedDatastore() },
    logTurns: new Turns(),
  };
  const subscriptions = new Subscriptions(publisher);
  handleRpcs(subscriptions);
  mount.checkEdits((transition) => checkNamedFilters(transition, publisher));
  mount.provide(`${SN}:streams`, () => ({ stream: Array.from(mount.streams.values(), describeStream) }));
  mount.provide(`${SN}:subscriptions`, (caller) => {
    // A filter can hold values that its author may read and others may not.
    const seesAll = mount.policy.rightsOf(caller).canRun(requireOperation(mount.schema, `${SN}:kill-subscription`));
    const shown = subscriptions.all().filter(({ owner }) => seesAll || owner.user === caller.user);
    return { subscription: shown.map((subscription) => subscription.describe(caller)) };
  });
  return subscriptions;
}

function handleRpcs(subscriptions: Subscriptions): void {
  const { publisher } = subscriptions;
  const { mount } = publisher;

  function find({ input }: Invocation, isMeant: (subscription: Subscription) => boolean): Subscription {
    const id = numberField(input, 'id') ?? 0;
    const subscription = subscriptions.withId(id);
    if (subscription !== undefined && isMeant(subscription)) return subscription;
    const reason = input.schema.kind === 'input' && input.schema.module.name === YP ? '-resync' : '';
    throw subscriptionError(`no-such-subscription${reason}`, `You have no subscription with the id ${id}.`);
  }

  const findOwn = (invocation: Invocation): Subscription =>
    find(invocation, ({ owner }) => owner.user === invocation.caller.user);

  function findModifiable(invocation: Invocation): Subscription {
    const subscription = findOwn(invocation);
    if (!subscription.isPastStopTime) return subscription;
    throw subscriptionError('no-such-subscription', `The subscription ${subscription.id} has reached its stop-time.`);
  }

  mount.handle(`${SN}:establish-subscription`, async (invocation) => {
    const terms = await negotiateTerms(invocation, publisher);
    const { id, uri } = subscriptions.establish(invocation.caller, terms);
    const revision = terms.target.kind === 'stream' ? terms.target.replay?.revisedStartTime : undefined;
    return { id, 'replay-start-time-revision': revision, [URI_LEAF]: uri };
  });
  mount.handle(`${SN}:modify-subscription`, async (invocation) => {
    // Whatever changes the terms meanwhile, such as another modification, must not be undone by this one.
    for (;;) {
      const { terms: current } = findModifiable(invocation);
      const terms = await negotiateTerms(invocation, publisher, current);
      const subscription = findModifiable(invocation);
      if (subscription.terms !== current) continue;
      subscription.modify(terms);
      subscription.review();
      return {};
    }
  });
  mount.handle(`${SN}:delete-subscription`, (invocation) => {
    findOwn(invocation).delete();
    return {};
  });
  mount.handle(`${SN}:kill-subscription`, (invocation) => {
    find(invocation, () => true).terminate('no-such-subscription');
    return {};
  });
  mount.handle(`${YP}:resync-subscription`, async (invocation) => {
    const { terms } = findOwn(invocation);
    if (!syncsOnStart(terms)) {
      const message = 'Only an on-change subscription with sync-on-start can be resynchronised.';
      throw subscriptionError('on-change-sync-unsupported', message);
    }
    await tryTerms(terms, invocation.caller, publisher, 'resync-subscription');
    findOwn(invocation).resync();
    return {};
  });
}

function describeStream({ name, description, log }: EventStream): Fields {
  return {
    name,
    description,
    'replay-support': log && '',
    'replay-log-creation-time': log && formatTime(log.creationTime),
    'replay-log-aged-time': log?.agedTime === undefined ? undefined : formatTime(log.agedTime),
  };
}
