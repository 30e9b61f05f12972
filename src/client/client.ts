import type { JsonObject } from './json.js';
import type { RestconfError } from './restconf-error.js';

export interface ClientOptions {
  /** The gateway's origin, such as `https://localhost:8443`. */
  readonly url: string | URL;
  readonly user?: string | undefined;
  readonly password?: string | undefined;
  /** A bearer token, in place of a user and a password. With none of the three, a browser sends its cookie. */
  readonly token?: string | undefined;
  /** Takes the place of the global `fetch`. */
  readonly fetch?: Fetch | undefined;
}

export type Fetch = (url: string, request: FetchRequest) => Promise<Response>;

export interface FetchRequest {
  readonly method: string;
  readonly headers: Record<string, string>;
  readonly body?: string;
  readonly signal?: AbortSignal;
}

/**
 * One RESTCONF server: the gateway's own, or a device's. A path is written as in a URL, after `/data`, and data as in
 * RFC 7951. Whatever the gateway refuses, or does not answer, is a `RestconfError`.
 */
export interface Client {
  /** The same for the server at `/devices/NAME/restconf`. */
  device(name: string): Client;

  /**
   * @example
   * const { data, etag } = await client.get('/example-network:network/interface=eth0', { query: { depth: 2 } });
   */
  get<Data = JsonObject>(path: string, options?: ReadOptions): Promise<ReadResult<Data>>;

  /** Creates or replaces the node. */
  put(path: string, body: object, options?: EditOptions): Promise<EditResult>;
  /** Lays `body` over the node, which must exist. */
  merge(path: string, body: object, options?: EditOptions): Promise<EditResult>;
  /** Creates a child of the node at `path`. */
  create(path: string, body: object, options?: EditOptions): Promise<EditResult>;
  delete(path: string, options?: EditOptions): Promise<EditResult>;

  /**
   * Makes several edits as one commit (RFC 8072). Each `target` and `point` starts at `path`.
   *
   * @example
   * await client.patch('/example-network:network', [{ operation: 'delete', target: '/interface=eth1' }]);
   */
  patch(path: string, edits: readonly Edit[], options?: PatchOptions): Promise<EditResult>;

  /** Runs an RPC, named as `module:name`, or an action, named by its path. Gives the members of its output. */
  invoke<Output = JsonObject>(operation: string, input?: object, options?: CallOptions): Promise<Output>;

  /**
   * Subscribes for the length of a loop, and reconnects as needed. Where notifications may have been lost,
   * `subscription-suspended` and `subscription-resumed` stand in their place.
   *
   * @example
   * for await (const { name, content } of client.subscribe({ stream: 'NETCONF' })) console.log(name, content);
   */
  subscribe(terms: Terms, options?: SubscribeOptions): AsyncIterable<Notification>;

  /** Gives the whole selection, and again after each change. Each snapshot shares what did not change with the last. */
  mirror<Data = JsonObject>(selection: Selection, options?: SubscribeOptions): AsyncIterable<Data>;
}

export type Datastore = 'running' | 'intended' | 'operational';

export interface CallOptions {
  readonly signal?: AbortSignal | undefined;
}

export interface ReadOptions extends CallOptions {
  /** Left out, configuration and state as one tree. */
  readonly datastore?: Datastore | undefined;
  /** Query parameters. `true` stands for one that takes no value. */
  readonly query?: Readonly<Record<string, string | number | true | undefined>> | undefined;
}

export interface ReadResult<Data> {
  readonly data: Data;
  /** Only configuration has one. */
  readonly etag: string | undefined;
}

export interface EditOptions extends CallOptions {
  /** An `etag` that the node at the path must still have. */
  readonly ifMatch?: string | undefined;
  /** Checks the edit and gives its `patch`, but changes nothing. */
  readonly dryRun?: boolean | undefined;
  /** Seconds after which the edit is undone, unless `yangway:confirm-commit` is invoked. */
  readonly confirmTimeout?: number | undefined;
}

export interface PatchOptions extends EditOptions {
  /** Goes into the history. */
  readonly comment?: string | undefined;
}

export interface EditResult {
  readonly etag: string | undefined;
  /** What a dry run would change. Its targets start at the datastore. */
  readonly patch: { readonly 'patch-id': string; readonly edit: readonly Edit[] } | undefined;
}

export interface Edit {
  readonly operation: 'create' | 'delete' | 'insert' | 'merge' | 'move' | 'replace' | 'remove';
  readonly target: string;
  /** The node under its name, as the body of a PUT has it. */
  readonly value?: object | undefined;
  readonly where?: 'first' | 'last' | 'before' | 'after' | undefined;
  readonly point?: string | undefined;
}

export type Terms = StreamTerms | PeriodicTerms | OnChangeTerms;

interface CommonTerms {
  /** XPath as a string, or a subtree as an object. */
  readonly filter?: string | object | undefined;
  readonly stopTime?: Date | string | undefined;
  readonly weighting?: number | undefined;
  readonly dscp?: number | undefined;
}

export interface StreamTerms extends CommonTerms {
  readonly stream: string;
  readonly replayStartTime?: Date | string | undefined;
}

export interface PeriodicTerms extends CommonTerms {
  readonly datastore: Datastore;
  readonly periodMs: number;
  readonly anchorTime?: Date | string | undefined;
}

export interface OnChangeTerms extends CommonTerms {
  readonly datastore: Datastore;
  readonly onChange: { readonly dampeningMs?: number | undefined; readonly syncOnStart?: boolean | undefined };
}

export interface Selection {
  readonly datastore: Datastore;
  /** XPath as a string, or a subtree as an object. */
  readonly filter?: string | object | undefined;
  /** The least time between two snapshots. */
  readonly dampeningMs?: number | undefined;
}

export type Status = 'connecting' | 'open' | 'reconnecting';

export interface SubscribeOptions {
  /** Ends the loop, with no error. */
  readonly signal?: AbortSignal | undefined;
  /** `reconnecting` comes with its cause, once for each attempt that fails. */
  readonly onStatus?: ((status: Status, error?: RestconfError) => void) | undefined;
}

export interface Notification {
  readonly eventTime: string;
  /** That of its top node, as `module:name`. */
  readonly name: string;
  readonly content: JsonObject;
}
