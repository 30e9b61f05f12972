import type { OnChangeTerms, PeriodicTerms, StreamTerms, Terms } from '../client.js';
import { YP } from './names.js';

/** The input of `establish-subscription`. What is undefined is left out of the JSON. */
export function describeTerms(terms: Terms): object {
  const { stopTime, weighting, dscp } = terms;
  const kinds = ['stream', 'periodMs', 'onChange'].filter((name) => Reflect.get(terms, name) !== undefined);
  if (kinds.length !== 1 || isToStream(terms) === (Reflect.get(terms, 'datastore') !== undefined)) {
    throw new TypeError('Give a stream, or else a datastore with either periodMs or onChange.');
  }
  const target = isToStream(terms) ? describeStream(terms) : describeDatastore(terms);
  return { ...target, 'stop-time': timeOf(stopTime), weighting, dscp };
}

export function isToStream(terms: Terms): terms is StreamTerms {
  return 'stream' in terms && terms.stream !== undefined;
}

function describeStream({ stream, filter, replayStartTime }: StreamTerms): object {
  return { stream, ...describeFilter('stream', filter), 'replay-start-time': timeOf(replayStartTime) };
}

function describeDatastore(terms: PeriodicTerms | OnChangeTerms): object {
  return {
    [`${YP}:datastore`]: `ietf-datastores:${terms.datastore}`,
    ...describeFilter(`${YP}:datastore`, terms.filter),
    ...(isPeriodic(terms) ? describePeriod(terms) : describeOnChange(terms)),
  };
}

function isPeriodic(terms: PeriodicTerms | OnChangeTerms): terms is PeriodicTerms {
  return 'periodMs' in terms && terms.periodMs !== undefined;
}

function describePeriod({ periodMs, anchorTime }: PeriodicTerms): object {
  return { [`${YP}:periodic`]: { period: centiseconds(periodMs), 'anchor-time': timeOf(anchorTime) } };
}

function describeOnChange({ onChange: { dampeningMs = 0, syncOnStart } }: OnChangeTerms): object {
  return { [`${YP}:on-change`]: { 'dampening-period': centiseconds(dampeningMs), 'sync-on-start': syncOnStart } };
}

function describeFilter(prefix: string, filter: Terms['filter']): object {
  return { [`${prefix}-${typeof filter === 'string' ? 'xpath' : 'subtree'}-filter`]: filter };
}

function centiseconds(milliseconds: number): number {
  if (!(milliseconds >= 0 && milliseconds < Infinity)) throw new TypeError(`${milliseconds} is not a period.`);
  return Math.ceil(milliseconds / 10);
}

function timeOf(time: Date | string | undefined): string | undefined {
  return time instanceof Date ? time.toISOString() : time;
}
