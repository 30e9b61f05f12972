import type { Bookmark } from '../../mount/streams/replay-log.js';
import type { Publisher } from '../publisher.js';
import type { Terms } from '../terms/terms.js';
import { OnChangeSource } from './on-change-source.js';
import { PeriodicSource } from './periodic-source.js';
import { SampledSource } from './sampled-source.js';
import type { Receiver, Source } from './source.js';
import { StreamSource } from './stream-source.js';

/** A stream's source starts after `from`, if that is given. */
export function startSource(terms: Terms, publisher: Publisher, receiver: Receiver, from?: Bookmark): Source {
  const { target } = terms;
  if (target.kind === 'stream') return new StreamSource({ ...terms, target }, publisher, receiver, from);
  const { trigger } = target;
  const { sampler } = publisher.mount.adapter;
  if (trigger.kind === 'on-change') return new OnChangeSource(target, trigger, publisher, receiver);
  if (sampler === undefined) return new PeriodicSource(target, trigger, publisher, receiver);
  return new SampledSource(sampler, target, trigger, publisher, receiver);
}
