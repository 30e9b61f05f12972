import { encodeToString } from '../../src/data/codecs/encode-to-string.js';
import { escapeText } from '../../src/data/codecs/xml/escape-xml.js';
import { isElement, textOf } from '../../src/data/codecs/xml/xml-content.js';
import { subtreeFilter } from '../../src/data/filters/subtree-filter.js';
import { mergeNodes } from '../../src/data/merge-nodes.js';
import { branchNode } from '../../src/data/node.js';
import { settleWhole } from '../../src/data/validation/settle-whole.js';
import { RestconfError } from '../../src/errors.js';
import { LAB, labSchema as schema } from './lab.js';
import { applyConfig } from './netconf-device-edit.js';

const child = (element, name) => element?.content.find((one) => one.name === name);
const storeIn = (element, name) => child(element, name).content.find(isElement).name;

export function rpcError(tag, message, more = '', severity = 'error') {
  return `<rpc-error><error-type>application</error-type><error-tag>${tag}</error-tag><error-severity>${severity}</error-severity><error-message>${escapeText(message, true)}</error-message>${more}</rpc-error>`;
}

/** The datastores and operations of the simulated device, which has the model of lab.ts. */
export class NetconfServer {
  running = { root: branchNode(schema.root, []) };
  candidate = { ...this.running };
  startup = { ...this.running };
  state = this.running.root;
  /** Whether the running configuration is in the operational datastore too. */
  isInUse = true;
  /** The session that holds each. */
  locks = new Map();
  /** What a confirmed commit would go back to. */
  pending;

  /** The content of the reply. */
  answer(session, operation) {
    try {
      return this.#carryOut(session, operation) ?? '<ok/>';
    } catch (error) {
      if (!(error instanceof RestconfError)) throw error;
      return rpcError(
        error.tag,
        error.message,
        error.details.path ? `<error-path>${error.details.path}</error-path>` : '',
      );
    }
  }

  endSession(session) {
    if (this.pending?.session === session) this.#revert();
    if (this.locks.get('candidate') === session) this.candidate = { ...this.running };
    for (const [store, holder] of this.locks) if (holder === session) this.locks.delete(store);
  }

  #carryOut(session, operation) {
    switch (operation.name) {
      case 'get-schema':
        if (textOf(child(operation, 'identifier').content) !== 'lab')
          throw new RestconfError('invalid-value', 'No such module');
        return `<data xmlns="${operation.namespace}">${escapeText(LAB, true)}</data>`;
      case 'get':
      case 'get-data':
      case 'get-config':
        return this.#read(operation);
      case 'lock':
        if (this.locks.has(storeIn(operation, 'target'))) throw new RestconfError('lock-denied', 'Locked');
        this.locks.set(storeIn(operation, 'target'), session);
        return;
      case 'unlock':
        this.locks.delete(storeIn(operation, 'target'));
        return;
      case 'edit-config':
        return this.#edit(operation);
      case 'commit': {
        const root = settleWhole(schema, this.running.root, this.candidate.root);
        this.pending = child(operation, 'confirmed') && (this.pending ?? { session, root: this.running.root });
        this.running = { root };
        return;
      }
      case 'cancel-commit':
        return this.#revert();
      case 'discard-changes':
        this.candidate = { ...this.running };
        return;
      case 'copy-config':
        this.startup = { ...this.running };
        return;
      case 'reboot':
        return `<at xmlns="urn:lab">in ${textOf(child(operation, 'delay').content)} s</at>`;
      case 'create-subscription':
        session.isSubscribed = true;
        return;
      case 'action':
      case 'close-session':
        return;
      default:
        throw new RestconfError('operation-not-supported', operation.name);
    }
  }

  #read(operation) {
    const root = this.#rootFor(operation);
    const filter = child(operation, 'filter') ?? child(operation, 'subtree-filter');
    const selected = filter ? subtreeFilter({ encoding: 'xml', content: filter.content }, schema).select(root) : root;
    return `<data>${encodeToString(selected.children, 'xml', { schema })}</data>`;
  }

  #rootFor(operation) {
    if (operation.name === 'get-config') return this[storeIn(operation, 'source')].root;
    return operation.name === 'get' || this.isInUse ? mergeNodes(this.running.root, this.state) : this.state;
  }

  #edit(operation) {
    const store = this[storeIn(operation, 'target')];
    const before = store.root;
    try {
      applyConfig(schema, store, child(operation, 'config'));
      if (store === this.running) settleWhole(schema, before, store.root);
    } catch (error) {
      if (child(operation, 'error-option')) store.root = before;
      throw error;
    }
  }

  #revert() {
    this.running = { root: this.pending.root };
    this.candidate = { ...this.running };
    this.pending = undefined;
  }
}
