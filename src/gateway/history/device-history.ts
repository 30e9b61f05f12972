import { randomBytes } from 'node:crypto';
import type { Logger } from 'pino';
import type { DeviceCommit } from '../../adapters/device/device-adapter-options.js';
import type { CommitNote } from '../../adapters/local/commit.js';
import type { Clock } from '../../clock.js';
import type { Change, Edit } from '../../data/edit.js';
import { formatResourcePath, parseResourcePath } from '../../data/resource-path.js';
import { type VeiledEdit, withoutSecrets } from '../../data/without-secrets.js';
import { RestconfError } from '../../errors.js';
import { restoreChange, type StoredChange, storeChange } from '../../mount/stored/stored-change.js';
import type { Log, Storage } from '../../storage/storage.js';
import type { Schema } from '../../yang/schema.js';
import { scopeOf } from '../devices/device-store.js';

/** The changes of a commit are stored only up to this size. */
const MOST_CHANGES_BYTES = 16 * 1024;

export interface HistoryContext {
  readonly storage: Storage;
  readonly clock: Clock;
  readonly logger: Logger;
  readonly historyCommits: number;
}

export interface ListedCommit extends CommitNote {
  readonly id: number;
  readonly time: number;
  readonly isOutcomeUnknown?: boolean | undefined;
  /** Undefined if they were too long to store, or do not fit the present modules. */
  readonly edits: readonly (Edit | VeiledEdit)[] | undefined;
}

interface WriteRecord {
  readonly note: CommitNote & Pick<ListedCommit, 'isOutcomeUnknown'>;
  readonly changes?: readonly (StoredChange & { readonly isVeiled?: true })[] | undefined;
}

/** The latest writes to a device through the gateway. They are on disk alone, since devices are many. */
export class DeviceHistory {
  readonly #log: Log;
  readonly #device: string;
  readonly #context: HistoryContext;

  static async open(device: string, context: HistoryContext): Promise<DeviceHistory> {
    const prefix = `${scopeOf(device)}history/`;
    // The name of a log that has been deleted is not to be used again.
    const [name = prefix + randomBytes(6).toString('hex')] = await context.storage.logNames(prefix);
    return new DeviceHistory(context.storage.log(name), device, context);
  }

  private constructor(log: Log, device: string, context: HistoryContext) {
    this.#log = log;
    this.#device = device;
    this.#context = context;
  }

  /** Never rejects: the device has the write already. */
  async record({ caller, changes, comment, confirmEvent, isOutcomeUnknown }: DeviceCommit): Promise<void> {
    const { clock, logger, historyCommits } = this.#context;
    const { user, address, trace } = caller ?? {};
    try {
      const note = { user, address, trace, comment, confirmEvent, isOutcomeUnknown };
      const data = JSON.stringify({ note, changes: storeIfShort(changes) } satisfies WriteRecord);
      const id = (await this.#log.append({ time: clock.now(), data })) ?? 0;
      if (id > historyCommits) await this.#log.trim(id - historyCommits + 1);
    } catch (error) {
      logger.error({ err: error, device: this.#device, user }, "Could not enter a write in a device's history");
    }
  }

  /** Oldest first. */
  async list(schema: Schema): Promise<ListedCommit[]> {
    const first = Math.max(1, (await this.#log.lastSequence()) - this.#context.historyCommits + 1);
    const commits: ListedCommit[] = [];
    for await (const { sequence: id, time, data } of this.#log.read({ sequence: first })) {
      const { note, changes }: WriteRecord = JSON.parse(data);
      commits.push({ ...note, id, time, edits: restoreIfTheyFit(schema, changes) });
    }
    return commits;
  }
}

function storeIfShort(changes: readonly Change[]): WriteRecord['changes'] {
  const stored = changes
    .map(withoutSecrets)
    .map((edit) =>
      'isVeiled' in edit ? { ...edit, path: formatResourcePath(edit.path) } : storeChange(edit, 'commit'),
    );
  return Buffer.byteLength(JSON.stringify(stored)) > MOST_CHANGES_BYTES ? undefined : stored;
}

function restoreIfTheyFit(schema: Schema, changes: WriteRecord['changes']): ListedCommit['edits'] {
  try {
    return changes?.map((change) => {
      const { operation, path, isVeiled } = change;
      return isVeiled
        ? { operation, path: parseResourcePath(path, schema), isVeiled }
        : restoreChange(schema, change, 'commit');
    });
  } catch (error) {
    if (error instanceof RestconfError) return undefined;
    throw error;
  }
}
