import { formatTime } from '../../clock.js';
import type { Sample, Sampler } from '../../mount/sampler.js';
import type { Publisher } from '../publisher.js';
import { type DatastoreTarget, type Periodic, timingOf } from '../terms/terms.js';
import type { Receiver, Source } from './source.js';

/** A longer wait means that a sample was left out. */
const MOST_PERIODS_BETWEEN = 1.9;

/**
 * Periodic updates from a source that has to be asked. They keep the pace of the samples that all its subscribers share,
 * and each bears the time of its sample.
 */
export class SampledSource implements Source {
  readonly #target: DatastoreTarget;
  readonly #publisher: Publisher;
  readonly #receiver: Receiver;
  readonly #stopFollowing: () => void;
  #isStopped = false;

  constructor(sampler: Sampler, target: DatastoreTarget, trigger: Periodic, publisher: Publisher, receiver: Receiver) {
    const { periodMs, anchor } = timingOf(trigger);
    this.#target = target;
    this.#publisher = publisher;
    this.#receiver = receiver;
    let lastTime: number | undefined;
    this.#stopFollowing = sampler.follow(
      { datastore: target.datastore, filter: target.filter.filter, periodMs, anchor },
      {
        onSample: (sample) => {
          if (lastTime !== undefined && sample.time - lastTime > periodMs * MOST_PERIODS_BETWEEN) {
            receiver.lose('period-unsupported', 'The device takes longer than the period to answer.');
          }
          lastTime = sample.time;
          void this.#update(sample);
        },
        onFailure: (error) => {
          lastTime = undefined;
          receiver.stall(error);
        },
      },
    );
  }

  stop(): void {
    this.#isStopped = true;
    this.#stopFollowing();
  }

  async #update({ root, time, isIncomplete }: Sample): Promise<void> {
    const { mount } = this.#publisher;
    const { datastore, filter } = this.#target;
    const receiver = this.#receiver;
    if (receiver.state !== 'ready') return;
    try {
      const caller = receiver.owner;
      const readable = await mount.readFrom(root, { caller, datastore, path: [], filter: filter.filter });
      if (this.#isStopped) return;
      const notification = filter
        .viewOf(readable, mount.policy.rightsOf(caller), caller.user)
        .pushUpdate(mount.schema, isIncomplete);
      const outcome = receiver.send({ notification, blanks: [formatTime(time), String(receiver.id)] });
      if (outcome === 'too-big') receiver.fail('update-too-big', 'An update is too long.');
    } catch (error) {
      if (!this.#isStopped) receiver.fail('insufficient-resources', error);
    }
  }
}
