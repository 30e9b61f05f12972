import type { BranchNode } from '../../data/node.js';
import { branchField, leafListField, numberField, textField } from '../../data/read-fields.js';
import { DATASTORE_IDENTITIES } from '../../mount/datastore-identities.js';
import { TXID, YP } from '../names.js';
import type { Publisher } from '../publisher.js';
import { hintedError, subscriptionError } from '../subscription-error.js';
import { readSelection } from './read-selection.js';
import { type DatastoreTarget, MS_PER_CENTISECOND, type OnChange } from './terms.js';
import { blameFilter, invalidTerms, occasionOf, type TermsRequest } from './terms-request.js';

type Trigger = DatastoreTarget['trigger'];

const USUAL_ON_CHANGE: OnChange = {
  kind: 'on-change',
  dampeningMs: 0,
  syncOnStart: true,
  excludedChanges: [],
  hasCommitId: false,
};

/** RFC 8641 §4.4.2: what a modification leaves out stays as it is. */
export function readDatastoreTarget(identity: string, request: TermsRequest): DatastoreTarget {
  const { publisher, current } = request;
  const datastore = DATASTORE_IDENTITIES.get(identity);
  if (datastore === undefined) {
    const known = [...DATASTORE_IDENTITIES.keys()].join(', ');
    throw subscriptionError('datastore-not-subscribable', `There is no datastore "${identity}". There are: ${known}.`);
  }
  const kept = current?.target.kind === 'datastore' ? current.target : undefined;
  const trigger = readTrigger(request, kept?.trigger);
  // A subscriber could not tell what the next update builds on.
  if (kept !== undefined && (kept.datastore !== datastore || kept.trigger.kind !== trigger.kind)) {
    throw invalidTerms(
      `This subscription is ${kept.trigger.kind}, to ${kept.identity}. For another kind, establish anew.`,
    );
  }
  return blameFilter(occasionOf(request, 'datastore'), () => {
    const selection = readSelection('datastore', request) ?? kept?.selection ?? {};
    const filter = publisher.filters.forDatastore(selection);
    return { kind: 'datastore', identity, datastore, trigger, selection, filter };
  });
}

/** In centiseconds. */
export function shortestPeriodOf({ mount, limits }: Publisher): number {
  const shortestPeriodMs = Math.max(limits.shortestPeriodMs, mount.adapter.sampler?.shortestPeriodMs ?? 0);
  return Math.max(1, Math.ceil(shortestPeriodMs / MS_PER_CENTISECOND));
}

function readTrigger(request: TermsRequest, kept: Trigger | undefined): Trigger {
  const periodic = branchField(request.input, `${YP}:periodic`);
  if (periodic !== undefined) {
    const anchorTime = textField(periodic, 'anchor-time') ?? (kept?.kind === 'periodic' ? kept.anchorTime : undefined);
    return { kind: 'periodic', periodMs: readPeriod(periodic, request), anchorTime };
  }
  const onChange = branchField(request.input, `${YP}:on-change`);
  if (kept?.kind === 'on-change') return readOnChange(onChange, request, kept);
  if (onChange !== undefined) return readOnChange(onChange, request, USUAL_ON_CHANGE);
  if (kept !== undefined) return kept;
  throw invalidTerms(
    `Say when to push: add "${YP}:on-change": {}, or "${YP}:periodic" with a "period" in centiseconds.`,
  );
}

function readOnChange(onChange: BranchNode | undefined, { input }: TermsRequest, kept: OnChange): OnChange {
  const dampening = numberField(onChange, 'dampening-period');
  const withEtag = textField(input, `${TXID}:with-etag`);
  return {
    kind: 'on-change',
    dampeningMs: dampening === undefined ? kept.dampeningMs : dampening * MS_PER_CENTISECOND,
    syncOnStart: kept.syncOnStart && textField(onChange, 'sync-on-start') !== 'false',
    excludedChanges: [...new Set([...kept.excludedChanges, ...leafListField(onChange, 'excluded-change')])].sort(),
    hasCommitId: withEtag === undefined ? kept.hasCommitId : withEtag === 'true',
  };
}

function readPeriod(periodic: BranchNode, request: TermsRequest): number {
  const period = numberField(periodic, 'period') ?? 0;
  const shortest = shortestPeriodOf(request.publisher);
  if (period >= shortest) return period * MS_PER_CENTISECOND;
  const message = `The shortest period is ${shortest} centiseconds.`;
  throw hintedError('period-unsupported', message, occasionOf(request, 'datastore'), { 'period-hint': shortest });
}
