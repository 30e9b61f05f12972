import type { Filter } from '../../data/filters/filter.js';
import type { Notification } from '../../mount/notification.js';
import type { EventStream } from '../../mount/streams/event-stream.js';
import type { Terms } from '../terms/terms.js';
import { OnChangeSource } from './on-change-source.js';
import { PeriodicSource } from './periodic-source.js';
import type { Source, SourceContext } from './source.js';

export function startSource({ target, selection }: Terms, context: SourceContext): Source {
  const filter = selection?.filter;
  if (target.kind === 'stream') return streamSource(target.stream, filter, context);
  const { datastore, trigger } = target;
  if (trigger.kind === 'periodic') return new PeriodicSource(datastore, filter, trigger, context);
  return new OnChangeSource(datastore, filter, trigger, context);
}

function streamSource(stream: EventStream, filter: Filter | undefined, { mount, receiver }: SourceContext): Source {
  const onEvent = (published: Notification): void => {
    try {
      const event = mount.receivable(receiver.owner, published);
      if (event !== undefined && (filter?.matches(event.root) ?? true)) receiver.send(event);
      else receiver.exclude();
    } catch (error) {
      receiver.fail(error);
    }
  };
  return { stop: stream.listen({ onEvent, onEnd: () => undefined }) };
}
