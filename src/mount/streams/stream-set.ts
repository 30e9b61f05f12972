import type { DatastoreAdapter } from '../datastore-adapter.js';
import { EventStream, NETCONF_STREAM, type StreamOptions } from './event-stream.js';
import { parseIndex, type StoredIndex } from './log/stored-index.js';
import { WaitingRoom } from './log/waiting-room.js';
import { type StreamDefinition, USUAL_NETCONF } from './stream-definition.js';

export type Definitions = ReadonlyMap<string, StreamDefinition>;

export interface StreamSetOptions extends Pick<StreamOptions, 'storage' | 'prefix' | 'clock' | 'logger'> {
  /** Its events go to the NETCONF stream, as do those of `commits`. */
  readonly adapter: DatastoreAdapter;
  readonly commits?: StreamOptions['commits'];
  /** Asked at the start and at each commit. It gives the same object for as long as nothing has changed. */
  readonly definitions?: () => Definitions;
}

const NONE: Definitions = new Map();

/** The streams of one mount: NETCONF, and those that its configuration defines. */
export class StreamSet {
  readonly netconf: EventStream;
  readonly #options: StreamSetOptions;
  readonly #streams = new Map<string, EventStream>();
  readonly #waiting = new WaitingRoom();
  /** Logs that are being made or deleted. */
  readonly #chores = new Set<Promise<void>>();
  #definitions: Definitions | undefined;
  #stopWatching: (() => void) | undefined;

  /** What a crash has left of the logs of streams that are gone is deleted. */
  static async open(options: StreamSetOptions): Promise<StreamSet> {
    const { storage, prefix, logger } = options;
    const stored = new Map<string, StoredIndex | undefined>();
    for (const key of await storage.keyValue.keys(prefix)) {
      const [stream, index] = [key.slice(prefix.length), parseIndex((await storage.keyValue.get(key)) ?? '')];
      if (index === undefined) logger.error({ stream }, 'The index of a stream is damaged, so its log begins anew');
      stored.set(stream, index);
    }
    const streams = new StreamSet(options);
    try {
      await streams.#start(stored, await storage.logNames(prefix));
      return streams;
    } catch (error) {
      await streams.close();
      throw error;
    }
  }

  private constructor(options: StreamSetOptions) {
    this.#options = options;
    this.netconf = this.#streamNamed(NETCONF_STREAM);
  }

  /** It is always current. */
  get byName(): ReadonlyMap<string, EventStream> {
    return this.#streams;
  }

  /** Call it once the adapter has no more to report. */
  async close(): Promise<void> {
    this.#stopWatching?.();
    await Promise.all([...this.#chores, ...Array.from(this.#streams.values(), (stream) => stream.close())]);
  }

  /** Up to its `await`, this is one step, so no commit falls between what it finds and what it hears. */
  async #start(stored: ReadonlyMap<string, StoredIndex | undefined>, logNames: readonly string[]): Promise<void> {
    const { storage, prefix, adapter } = this.#options;
    const definitions = this.#readDefinitions();
    const kept = new Map<string, StoredIndex>();
    for (const [name, { retention, origin }] of definitions) {
      const index = stored.get(name);
      if (retention !== undefined && index?.origin === origin) kept.set(name, index);
    }
    const keptLogs = new Set(Array.from(kept.values(), ({ id }) => prefix + id));
    for (const name of stored.keys()) if (!kept.has(name)) this.#see(storage.keyValue.delete(prefix + name));
    for (const name of logNames) if (!keptLogs.has(name)) this.#see(storage.log(name).delete());
    this.#stopWatching = adapter.watch({
      onChange: (datastore) => {
        if (datastore === 'running') this.#follow();
      },
      onEvent: (event) => this.netconf.report(event),
      onCommit: (commit) => this.netconf.reportCommit(commit),
    });
    await Promise.all(Array.from(definitions, ([name, each]) => this.#streamNamed(name).define(each, kept.get(name))));
  }

  #follow(): void {
    if ((this.#options.definitions?.() ?? NONE) === this.#definitions) return;
    const definitions = this.#readDefinitions();
    for (const [name, stream] of this.#streams) {
      if (definitions.has(name)) continue;
      this.#streams.delete(name);
      this.#see(stream.remove());
    }
    for (const [name, definition] of definitions) this.#see(this.#streamNamed(name).define(definition));
  }

  #readDefinitions(): Definitions {
    this.#definitions = this.#options.definitions?.() ?? NONE;
    return new Map([[NETCONF_STREAM, USUAL_NETCONF], ...this.#definitions]);
  }

  #streamNamed(name: string): EventStream {
    const { storage, prefix, clock, adapter } = this.#options;
    let stream = this.#streams.get(name);
    if (stream === undefined) {
      const commits = name === NETCONF_STREAM ? this.#options.commits : undefined;
      const logger = this.#options.logger.child({ stream: name });
      const { schema } = adapter;
      stream = new EventStream({ name, schema, storage, prefix, commits, waiting: this.#waiting, clock, logger });
      this.#streams.set(name, stream);
    }
    return stream;
  }

  /** Sees a chore through in the background. What a failed one leaves, the next start deletes. */
  #see(chore: Promise<void>): void {
    const seen = chore
      .catch((error) => this.#options.logger.error({ err: error }, 'Could not delete the log of a stream'))
      .finally(() => this.#chores.delete(seen));
    this.#chores.add(seen);
  }
}
