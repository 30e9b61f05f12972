import { Content, type Fields } from '../../data/build-branch.js';
import { EXTENSIONS, SN, YP } from '../names.js';
import { FILTER_NODES, JSONPATH_FILTER } from './read-selection.js';
import { type DatastoreTarget, MS_PER_CENTISECOND, type StreamTarget, type Terms } from './terms.js';

/** The terms as /subscriptions and subscription-modified show them. */
export function describeTerms({ target, stopTime, encoding, qos }: Terms): Fields {
  return {
    ...(target.kind === 'stream' ? describeStream(target) : describeDatastore(target)),
    ...describeSelection(target),
    ...qos,
    'stop-time': stopTime,
    encoding: `${SN}:encode-${encoding}`,
  };
}

function describeSelection({ kind, selection: { name, xpath, subtree, jsonpath } }: Terms['target']): Fields {
  const { reference, inline } = FILTER_NODES[kind];
  if (name !== undefined) return { [reference]: name };
  return { [inline.xpath]: xpath, [inline.subtree]: subtree && new Content(subtree), [JSONPATH_FILTER]: jsonpath };
}

function describeStream({ stream, replay, isResumable }: StreamTarget): Fields {
  return {
    stream: stream.name,
    'replay-start-time': replay?.revisedStartTime ?? replay?.startTime,
    [`${EXTENSIONS}:resumable`]: isResumable || undefined,
  };
}

function describeDatastore({ identity, trigger }: DatastoreTarget): Fields {
  const timing: Fields =
    trigger.kind === 'periodic'
      ? { period: trigger.periodMs / MS_PER_CENTISECOND, 'anchor-time': trigger.anchorTime }
      : {
          'dampening-period': trigger.dampeningMs / MS_PER_CENTISECOND,
          'sync-on-start': trigger.syncOnStart,
          'excluded-change': trigger.excludedChanges,
        };
  return { [`${YP}:datastore`]: identity, [`${YP}:${trigger.kind}`]: timing };
}
