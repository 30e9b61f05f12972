import { formatTime } from '../clock.js';
import type { Fields } from '../data/build-branch.js';
import type { Edit } from '../data/edit.js';
import type { BranchNode } from '../data/node.js';
import { type InstancePath, isWithin } from '../yang/instance-path.js';
import type { Schema } from '../yang/schema.js';
import { formatInstanceIdentifier } from '../yang/values/instance-identifier.js';
import { type Author, buildNotification, type Notification } from './notification.js';
import { readableEdits } from './rights/readable.js';
import type { Rights } from './rights/rights.js';

const MOST_EDITS = 1000;

interface Summary {
  readonly path: InstancePath;
  readonly operation: 'create' | 'delete' | 'replace' | 'merge';
}

/** RFC 6470's netconf-config-change for a commit. It names only what its reader may read. */
export function configChangeEvent(
  schema: Schema,
  changes: readonly Edit[],
  author: Author,
  time: number,
): Notification {
  return new ConfigChange(schema, { changes, author }, time);
}

/** Its tree is built when it is first asked for, since most commits have no listener. */
class ConfigChange implements Notification {
  readonly eventTime: string;
  readonly cause: NonNullable<Notification['cause']>;
  readonly #schema: Schema;
  readonly #time: number;
  #root: BranchNode | undefined;

  constructor(schema: Schema, cause: NonNullable<Notification['cause']>, time: number) {
    this.eventTime = formatTime(time);
    this.cause = cause;
    this.#schema = schema;
    this.#time = time;
  }

  get root(): BranchNode {
    this.#root ??= eventOf(this.#schema, this.cause.changes, this.cause.author, this.#time).root;
    return this.#root;
  }

  restrict(rights: Rights): Notification | undefined {
    const readable = tellingEdits(rights, this.cause.changes);
    return readable.length === 0 ? undefined : eventOf(this.#schema, readable, this.cause.author, this.#time);
  }
}

/** RFC 6470 §2.2: 0 stands for a session that is not NETCONF. */
export function sessionFields({ user, address, sessionId = 0 }: NonNullable<Author>): Fields {
  return { username: user, 'session-id': sessionId, 'source-host': address === '' ? undefined : address };
}

function eventOf(schema: Schema, changes: readonly Edit[], author: Author, time: number): Notification {
  const summaries = changes.length > MOST_EDITS ? [summarize(changes)] : changes.map(summaryOf);
  const fields = {
    'changed-by': author === undefined ? { server: '' } : sessionFields(author),
    datastore: 'running',
    edit: summaries.map(({ path, operation }) => {
      const target = formatInstanceIdentifier(path);
      // An instance-identifier cannot name the root, which an edit without a target stands for.
      if (target === '/') return { operation: 'merge' };
      // The text stops short of an entry whose key XPath cannot quote.
      const isExact = target !== formatInstanceIdentifier(path.slice(0, -1));
      return { target, operation: isExact ? operation : 'merge' };
    }),
  };
  return buildNotification(schema, ['ietf-netconf-notifications', 'netconf-config-change'], fields, time);
}

/** The readable changes. Once they are too many to list, only those count that widen their summary. */
function tellingEdits(rights: Rights, changes: readonly Edit[]): Edit[] {
  const telling: Edit[] = [];
  let summary: Summary | undefined;
  for (const change of changes) {
    if (summary !== undefined && isWithin(change.path, summary.path)) continue;
    const [readable] = readableEdits(rights, [change]);
    if (readable !== undefined && telling.push(readable) > MOST_EDITS) summary = summarize(telling);
  }
  return telling;
}

function summaryOf({ path, operation }: Edit): Summary {
  const isNamedAlike = operation === 'create' || operation === 'delete' || operation === 'replace';
  return { path, operation: isNamedAlike ? operation : 'merge' };
}

/** The RFC lets one edit stand for many, by naming a node that holds them all. */
function summarize(changes: readonly Edit[]): Summary {
  let shared = changes[0]?.path ?? [];
  for (const { path } of changes) {
    const fork = shared.findIndex(
      ({ schema, key }, depth) => path[depth]?.schema !== schema || path[depth].key !== key,
    );
    if (fork !== -1) shared = shared.slice(0, fork);
  }
  return { path: shared, operation: 'merge' };
}
