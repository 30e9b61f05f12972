import type { Logger } from 'pino';
import type { LocalAdapter } from '../../adapters/local/local-adapter.js';
import { findNode } from '../../data/find-node.js';
import type { BranchNode } from '../../data/node.js';
import { branchField, textField } from '../../data/read-fields.js';
import { quote, RestconfError, stoppingError } from '../../errors.js';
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
import { formatInstanceIdentifier } from '../../yang/values/instance-identifier.js';
import { type Secret, takeSecrets } from '../secrets/take-secrets.js';
import { DEVICES, deviceEntry } from './device-entries.js';
import type { Fleet } from './fleet.js';

const MOST_EDITS_WAITING = 1000;

/** The gateway's datastore, with its devices' secrets kept out of it, and the fleet kept in step with it. */
export class DevicesAdapter implements DatastoreAdapter {
  readonly schema: Schema;
  readonly abilities: Abilities;
  readonly #inner: DatastoreAdapter;
  readonly #fleet: Fleet;
  /** A commit and its secrets are one turn, so no device is tried with half of an edit. */
  readonly #turns = new Turns();
  #isClosed = false;

  /** `inner` is `local`, or lies over it. */
  constructor(inner: DatastoreAdapter, local: LocalAdapter, fleet: Fleet, logger: Logger) {
    this.schema = inner.schema;
    this.abilities = inner.abilities;
    this.#inner = inner;
    this.#fleet = fleet;
    // The undoing of a commit that was not confirmed does not come through `edit`.
    local.watch({
      onChange: (datastore, { before, after }) => {
        if (datastore !== 'running' || branchField(before, DEVICES) === branchField(after, DEVICES)) return;
        const followed = this.#turns.take(() => fleet.follow());
        followed.catch((error) => logger.error({ err: error }, 'Could not store a change of devices'));
      },
    });
  }

  read(request: ReadRequest): Promise<BranchNode> {
    return this.#inner.read(request);
  }

  async edit(asked: EditRequest): Promise<Transition> {
    if (this.#isClosed) throw stoppingError();
    if (!asked.edits.some(({ path: [top] }) => top === undefined || qualifiedName(top.schema) === DEVICES)) {
      return this.#inner.edit(asked);
    }
    const { edits, secrets } = takeSecrets(this.schema, asked.edits, DEVICES, { canDelete: true });
    const review = (transition: Transition): void => {
      asked.review?.(transition);
      this.#fleet.checkNames(transition.after);
      for (const secret of secrets) {
        requirePlace(secret, transition.after);
        requireProtocol(secret, transition.after);
      }
      if (secrets.length > 0 && !asked.isDryRun) this.#fleet.prepareForSecrets();
    };
    const request = { ...asked, edits, review };
    if (request.isDryRun) return this.#inner.edit(request);
    if (this.#turns.count >= MOST_EDITS_WAITING) {
      const message = 'Too many edits of devices are waiting. Try again shortly, or send several devices in one edit.';
      throw new RestconfError('resource-denied', message, { status: 503 });
    }
    return this.#turns.take(async () => {
      const transition = await this.#inner.edit(request);
      await this.#fleet.follow({ secrets, root: transition.after, caller: request.caller });
      return transition;
    });
  }

  invoke(request: InvokeRequest): Promise<BranchNode> {
    return this.#inner.invoke(request);
  }

  watch(watcher: Watcher): () => void {
    return this.#inner.watch(watcher);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#inner.close();
    await this.#turns.done;
  }
}

/** A secret for another protocol than the device's would be dropped in silence. */
function requirePlace({ path }: Secret, root: BranchNode): void {
  const [entry, container] = [path.slice(0, 2), path.slice(0, 3)];
  if (findNode(root, entry) === undefined || findNode(root, container) !== undefined) return;
  const message = `The device has no ${quote(path[2]?.schema.name ?? '')}, where this secret belongs.`;
  throw new RestconfError('data-missing', message, { path: formatInstanceIdentifier(container) });
}

/** Without its protocol, a password of SNMPv3 would go unused, and the messages would lack what it was to give them. */
function requireProtocol({ path, text }: Secret, root: BranchNode): void {
  const [, kind] = /^(auth|priv)-password$/.exec(path.at(-1)?.schema.name ?? '') ?? [];
  const snmp = branchField(deviceEntry(root, path[1]?.key ?? ''), 'snmp');
  if (kind === undefined || text === '' || snmp === undefined) return;
  if (textField(branchField(snmp, 'usm'), `${kind}-protocol`) !== undefined) return;
  const message = `"${kind}-password" needs "${kind}-protocol", such as ${kind === 'auth' ? 'sha256' : 'aes128'}.`;
  throw new RestconfError('invalid-value', message, { path: formatInstanceIdentifier(path) });
}
