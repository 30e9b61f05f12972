import { formatTime } from '../../clock.js';
import type { Change, Edit } from '../../data/edit.js';
import type { BranchNode } from '../../data/node.js';
import { formatResourcePath } from '../../data/resource-path.js';
import { changeTypeOf } from '../../data/yang-patch-fields.js';
import type { Notification } from '../../mount/notification.js';
import type { Sample } from '../../mount/sampler.js';
import type { Publisher } from '../publisher.js';
import { pushChangeUpdate } from '../sharing/push-messages.js';
import type { Step, View } from '../sharing/view.js';
import type { WatchedDatastore } from '../sharing/watched-datastore.js';
import type { DatastoreTarget, OnChange, Terms } from '../terms/terms.js';
import { Churn } from './churn.js';
import type { Receiver, Source } from './source.js';

/** RFC 8641 §3.7: patch-id wraps as a uint32 does. */
const PATCH_IDS = 2 ** 32;

/**
 * RFC 8641 §3.3. Each patch leads from what the subscriber was last sent to what is there now. So changes that pile up
 * during dampening or a suspension need no queue, and none is lost.
 */
export class OnChangeSource implements Source {
  readonly #publisher: Publisher;
  readonly #receiver: Receiver;
  readonly #watched: WatchedDatastore;
  #target: DatastoreTarget;
  #trigger: OnChange;
  #stopWatching: () => void;
  /** The latest, if the source has to be asked for its data. There is none while it fails. */
  #sample: Sample | undefined;
  /** What the subscriber knows. */
  #sent: View | undefined;
  /** The last selection made, from which churn is counted. */
  #seen: View | undefined;
  #churn: Churn | undefined;
  /** The last commit that changed the selection since the last update. */
  #commit: number | undefined;
  #needsSync: boolean;
  /** Whether the sample was incomplete when the subscriber was last brought up to date. */
  #wasIncomplete = false;
  #patchId = 0;
  #endDampening: (() => void) | undefined;
  /** The datastore as it was at the stop-time. */
  #finishing: { readonly root: BranchNode; readonly done: () => void } | undefined;
  #isStopped = false;

  constructor(target: DatastoreTarget, trigger: OnChange, publisher: Publisher, receiver: Receiver) {
    this.#publisher = publisher;
    this.#receiver = receiver;
    this.#watched = publisher.datastores[target.datastore];
    this.#target = target;
    this.#trigger = trigger;
    this.#needsSync = trigger.syncOnStart;
    this.#stopWatching = this.#watch();
    this.#update();
  }

  resume(): void {
    this.#update();
  }

  resync(): void {
    this.#needsSync = true;
    this.#update();
  }

  /** The next patch leads from the old selection to the new one. */
  adopt({ target }: Terms): void {
    if (target.kind !== 'datastore' || target.trigger.kind !== 'on-change') throw new TypeError('Not on-change terms');
    if (target.filter !== this.#target.filter) {
      this.#seen = undefined;
      this.#churn = undefined;
    }
    this.#target = target;
    this.#trigger = target.trigger;
    // In this order, a feed that both filters use goes on.
    const stopOld = this.#stopWatching;
    this.#stopWatching = this.#watch();
    stopOld();
    this.flush();
  }

  finish(done: () => void): void {
    const root = this.#root;
    this.#stopWatching();
    this.#stopWatching = () => undefined;
    this.#finishing = root && { root, done };
    if (root === undefined) done();
    else this.flush();
  }

  stop(): void {
    this.#isStopped = true;
    this.#stopWatching();
    this.#endDampening?.();
  }

  get #root(): BranchNode | undefined {
    return this.#finishing?.root ?? (this.#publisher.mount.adapter.sampler ? this.#sample?.root : this.#watched.root);
  }

  #watch(): () => void {
    const { sampler } = this.#publisher.mount.adapter;
    const { datastore, filter } = this.#target;
    if (sampler === undefined) return this.#watched.watch(filter.interests, () => this.#update());
    const follow = (sample: Sample | undefined): void => {
      this.#sample = sample;
      this.#update();
    };
    this.#sample = undefined;
    return sampler.follow(
      { datastore, filter: filter.filter },
      {
        onSample: follow,
        onFailure: (error) => {
          follow(undefined);
          this.#receiver.stall(error);
        },
      },
    );
  }

  flush(): void {
    this.#endDampening?.();
    this.#endDampening = undefined;
    this.#update();
  }

  #update(): void {
    const { mount } = this.#publisher;
    const { owner, state } = this.#receiver;
    const root = this.#root;
    if (this.#isStopped || state === 'failed') return;
    if (root === undefined) {
      if (mount.adapter.sampler === undefined) void this.#readFirst();
      return;
    }
    try {
      // RFC 8641 §3.9: what ceases to be readable is reported as deleted.
      const readable = mount.readable(owner, this.#target.datastore, root);
      const view = this.#target.filter.viewOf(readable, mount.policy.rightsOf(owner), owner.user);
      if (!this.#needsSync) this.#follow(view);
      else if (state === 'ready') this.#sync(view);
      if (this.#sent === view && !this.#needsSync) this.#finishing?.done();
    } catch (error) {
      this.#receiver.fail('insufficient-resources', error);
    }
  }

  /** State that the gateway works out at each read has no changes to report, so the adapter is asked (§3.6). */
  async #readFirst(): Promise<void> {
    const request = { caller: this.#receiver.owner, datastore: this.#target.datastore, path: [] };
    try {
      const root = await this.#publisher.mount.adapter.read(request);
      this.#watched.root ??= root;
      this.#update();
    } catch (error) {
      if (!this.#isStopped) this.#receiver.fail('insufficient-resources', error);
    }
  }

  #sync(view: View): void {
    const update = view.pushUpdate(this.#publisher.mount.schema, this.#sample?.isIncomplete);
    const outcome = this.#send(update, []);
    if (outcome === 'too-big') this.#receiver.fail('sync-too-big', 'The selection is too long.');
    this.#needsSync = outcome !== 'sent';
    if (this.#needsSync) return;
    this.#patchId = 0;
    this.#markSent(view);
    this.#dampen();
  }

  #follow(view: View): void {
    this.#sent ??= view;
    const previous = this.#seen;
    const isHeld = this.#endDampening !== undefined || this.#receiver.state !== 'ready';
    const { changes } = view.stepFrom(previous ?? this.#sent);
    this.#seen = view;
    if (changes.some(isToConfiguration)) this.#commit = this.#publisher.datastores.running.root?.stamp?.id;
    if (previous !== undefined && (isHeld || previous !== this.#sent)) this.#record(changes);
    if (!isHeld) this.#patch(view.stepFrom(this.#sent), view);
  }

  #record(changes: readonly Change[]): void {
    if (changes.length === 0) return;
    this.#churn ??= new Churn();
    this.#churn.record(changes);
  }

  #patch(step: Step, view: View): void {
    const update = this.#updateOf(step, view);
    if (update === undefined) {
      this.#markSent(view);
      this.#receiver.recover();
      return;
    }
    const outcome = this.#send(update, [String(this.#patchId)]);
    if (outcome === 'sent') {
      this.#patchId = (this.#patchId + 1) % PATCH_IDS;
      this.#markSent(view);
      this.#dampen();
      return;
    }
    // Should this change be undone before the next patch, it is still to be reported.
    if (this.#churn === undefined) this.#record(step.changes);
    if (outcome !== 'too-big') return;
    // RFC 8641 §3.11.1. The selection itself can be much shorter than a patch of many edits.
    if (this.#trigger.syncOnStart) this.#sync(view);
    else this.#receiver.fail('update-too-big', 'A patch is too long.');
  }

  #dampen(): void {
    const { dampeningMs } = this.#trigger;
    if (dampeningMs === 0 || this.#isStopped) return;
    this.#endDampening?.();
    this.#endDampening = this.#publisher.clock.after(dampeningMs, () => this.flush());
  }

  /** Steps 4 and 5. Undefined if there is nothing to say. */
  #updateOf({ changes, updates }: Step, view: View): Notification | undefined {
    const { excludedChanges, hasCommitId } = this.#trigger;
    const cancelled = this.#churn?.cancelledEdits(changes, view.selected) ?? [];
    const isIncomplete = this.#churn?.isIncomplete === true || this.#sample?.isIncomplete === true;
    const commit = hasCommitId ? this.#commit : undefined;
    // RFC 8641 §3.11.1: what could not be read may have changed, so this is told even with no edits.
    const isNewlyIncomplete = this.#sample?.isIncomplete === true && !this.#wasIncomplete;
    const key = `${excludedChanges} ${isIncomplete} ${isNewlyIncomplete} ${commit} ${cancelled.map(nameOf)}`;
    const known = updates.get(key);
    if (known !== undefined) return known;
    const edits = [...changes, ...cancelled].filter((edit) => !excludedChanges.includes(changeTypeOf(edit)));
    if (edits.length === 0 && !isNewlyIncomplete) return undefined;
    const update = pushChangeUpdate(this.#publisher.mount.schema, { edits, isIncomplete, commit });
    updates.set(key, update);
    return update;
  }

  #send(notification: Notification, moreBlanks: string[]): ReturnType<Receiver['send']> {
    const blanks = [formatTime(this.#publisher.clock.now()), String(this.#receiver.id), ...moreBlanks];
    return this.#receiver.send({ notification, blanks });
  }

  #markSent(view: View): void {
    this.#sent = view;
    this.#seen = view;
    this.#churn = undefined;
    this.#commit = undefined;
    this.#wasIncomplete = this.#sample?.isIncomplete === true;
  }
}

function isToConfiguration({ path }: Change): boolean {
  return path.at(-1)?.schema.config ?? true;
}

function nameOf({ operation, path }: Edit): string {
  return `${operation} ${formatResourcePath(path)}`;
}
