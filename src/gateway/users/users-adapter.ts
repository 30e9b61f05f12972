import type { Logger } from 'pino';
import type { Accounts } from '../../access/accounts.js';
import { checkAuthentication } from '../../access/check-authentication.js';
import { hashPassword } from '../../access/passwords/password-hash.js';
import { unauthenticated } from '../../access/unauthenticated.js';
import type { LocalAdapter } from '../../adapters/local/local-adapter.js';
import type { Edit } from '../../data/edit.js';
import type { BranchNode } from '../../data/node.js';
import { branchField } from '../../data/read-fields.js';
import { stoppingError } from '../../errors.js';
import type {
  Abilities,
  DatastoreAdapter,
  EditRequest,
  InvokeRequest,
  ReadRequest,
  Transition,
  Watcher,
} from '../../mount/datastore-adapter.js';
import { Turns } from '../../turns.js';
import { qualifiedName } from '../../yang/find-child.js';
import type { Schema } from '../../yang/schema.js';
import { type Secret, takeSecrets } from '../secrets/take-secrets.js';
import { checkUsers } from './check-users.js';
import { EditLines } from './edit-lines.js';
import { keepAccessData } from './keep-access-data.js';
import { hasUser, USERS, userNames, usersOnlyIn } from './user-names.js';

/** The local datastore, with its users' passwords kept out of it, and their accounts kept in step with it. */
export class UsersAdapter implements DatastoreAdapter {
  readonly schema: Schema;
  readonly abilities: Abilities;
  readonly #local: LocalAdapter;
  readonly #accounts: Accounts;
  readonly #logger: Logger;
  /** Edits of users that set passwords wait apart from those that do not, such as a deletion. */
  readonly #withPasswords = new EditLines();
  readonly #withoutPasswords = new EditLines();
  /** One hash at a time, so that an edit of many passwords lets other users' in between. */
  readonly #hashes = new Turns();
  /** One commit with its accounts at a time, so that each sees the logins that the last has ended. */
  readonly #commits = new Turns();
  /** The writing of the accounts that the last such commit created or deleted. */
  #followed: Promise<unknown> = Promise.resolve();
  #isClosed = false;

  static async open(local: LocalAdapter, accounts: Accounts, logger: Logger): Promise<UsersAdapter> {
    await accounts.adopt(userNames(local.running.durable.root));
    return new UsersAdapter(local, accounts, logger);
  }

  private constructor(local: LocalAdapter, accounts: Accounts, logger: Logger) {
    this.schema = local.schema;
    this.abilities = local.abilities;
    this.#local = local;
    this.#accounts = accounts;
    this.#logger = logger;
    local.watch({
      onChange: (datastore, transition) => {
        if (datastore === 'running') this.#follow(transition);
      },
    });
  }

  read(request: ReadRequest): Promise<BranchNode> {
    return this.#local.read(request);
  }

  async edit(request: EditRequest): Promise<Transition> {
    if (this.#isClosed) throw stoppingError();
    const { edits, secrets } = takeSecrets(this.schema, request.edits, USERS);
    if (!edits.some(writesUsers)) return this.#apply({ ...request, edits });
    return this.#editUsers({ ...request, edits }, passwordsOf(secrets));
  }

  invoke(request: InvokeRequest): Promise<BranchNode> {
    return this.#local.invoke(request);
  }

  watch(watcher: Watcher): () => void {
    return this.#local.watch(watcher);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.#withPasswords.done, this.#withoutPasswords.done]);
    await this.#local.close();
    await Promise.allSettled([this.#followed]);
  }

  #apply(request: EditRequest): Promise<Transition> {
    const review = (transition: Transition): void => {
      request.review?.(transition);
      checkAuthentication(transition.before, transition.after);
    };
    return this.#local.edit({ ...request, review }, (root) => keepAccessData(root, request.edits));
  }

  async #editUsers(asked: EditRequest, passwords: ReadonlyMap<string, string>): Promise<Transition> {
    const { caller } = asked;
    let isRevoked = false;
    const stopWatching = caller.whenRevoked?.(() => {
      isRevoked = true;
    });
    const requireLogin = (root: BranchNode): void => {
      // A deletion ends logins only once it is on disk, and this edit may already build on it.
      const isBeingDeleted = hasUser(this.#local.running.durable.root, caller.user) && !hasUser(root, caller.user);
      if (isRevoked || isBeingDeleted) throw unauthenticated('The login ended while the edit was waiting');
    };
    const request: EditRequest = {
      ...asked,
      precondition(root): void {
        requireLogin(root);
        asked.precondition?.(root);
      },
      review(transition): void {
        asked.review?.(transition);
        checkUsers(transition, passwords);
      },
    };
    const hash = (password: string): Promise<string> => {
      if (this.#isClosed) throw stoppingError();
      requireLogin(this.#local.running.head.root);
      return hashPassword(password);
    };

    try {
      if (request.isDryRun) return await this.#apply(request);
      const lines = passwords.size > 0 ? this.#withPasswords : this.#withoutPasswords;
      return await lines.join(caller.user, async () => {
        // Nothing is hashed for an edit that would be refused, and nothing is committed until its hashes are made.
        if (passwords.size > 0) await this.#apply({ ...request, isDryRun: true });
        const hashes = new Map<string, string>();
        for (const [user, password] of passwords) hashes.set(user, await this.#hashes.take(() => hash(password)));
        return this.#commits.take(() => this.#commit(request, hashes));
      });
    } finally {
      stopWatching?.();
    }
  }

  async #commit(request: EditRequest, hashes: ReadonlyMap<string, string>): Promise<Transition> {
    const { caller } = request;
    const followedBefore = this.#followed;
    const transition = await this.#apply(request);
    const writes = [...hashes]
      .filter(([user]) => hasUser(transition.after, user))
      .map(async ([user, hash]) => {
        await this.#accounts.setHash(user, hash);
        this.#logger.info({ user, by: caller.user, address: caller.address }, 'Changed a password');
      });
    await Promise.all([...writes, this.#followed === followedBefore ? undefined : this.#followed]);
    return transition;
  }

  #follow({ before, after }: Transition): void {
    const writes = [
      ...usersOnlyIn(before, after).map((user) => this.#accounts.remove(user)),
      ...usersOnlyIn(after, before).map((user) => this.#accounts.add(user)),
    ];
    if (writes.length === 0) return;
    this.#followed = Promise.all(writes);
    this.#followed.catch((error) => this.#logger.error({ err: error }, 'Could not store a change of users'));
  }
}

function writesUsers(edit: Edit): boolean {
  const [top] = edit.path;
  if (top !== undefined) return qualifiedName(top.schema) === USERS;
  return 'node' in edit && edit.node.kind === 'branch' && branchField(edit.node, USERS) !== undefined;
}

/** By user. Of two for one user, the later counts. */
function passwordsOf(secrets: readonly Secret[]): Map<string, string> {
  return new Map(secrets.map(({ path: [, entry], text }) => [entry?.key ?? '', text]));
}
