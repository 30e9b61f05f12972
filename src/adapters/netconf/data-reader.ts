import type { XmlElement } from '../../data/document.js';
import { branchNode } from '../../data/node.js';
import { RestconfError } from '../../errors.js';
import type { Datastore } from '../../mount/datastore-adapter.js';
import { badReplyError } from '../device/device-errors.js';
import type { Reading, Scope } from '../device/device-session.js';
import { decodeReading } from './decoding/decode-reading.js';
import type { Requester, RequestOptions } from './requester.js';
import { findCapability } from './rpc/capabilities.js';
import { childrenNamed } from './rpc/elements.js';
import { subtreeFilterOf } from './subtree-filter-of.js';

const GET_DATA_START =
  '<get-data xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-nmda">' +
  '<datastore xmlns:ds="urn:ietf:params:xml:ns:yang:ietf-datastores">ds:operational</datastore>';
const EXPLICIT =
  '<with-defaults xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-with-defaults">explicit</with-defaults>';
const TAGS_OF_UNKNOWN_OPERATION = ['operation-not-supported', 'unknown-element', 'unknown-namespace'];

/** `combined` is what `get` gives with or without NMDA: the running configuration and the state (RFC 6241 §7.7). */
type Source = Datastore | 'candidate' | 'combined';

/** Reads scopes, with the operations that the device has. */
export class DataReader {
  readonly #requester: Requester;
  readonly #withDefaults: string;
  /** RFC 8526 §2. Some devices have the newer YANG library and lack get-data, which shows at the first read. */
  #hasGetData: boolean;

  constructor(requester: Requester) {
    this.#requester = requester;
    this.#hasGetData = requester.has('yang-library:1.1');
    // RFC 6243 §4.3. A device that cannot tell what was set from what is a default is taken at its word.
    const modes = findCapability(requester.client.capabilities, 'with-defaults:1.0');
    const mustAsk =
      modes?.get('basic-mode') !== 'explicit' && modes?.get('also-supported')?.split(',').includes('explicit');
    this.#withDefaults = mustAsk ? EXPLICIT : '';
  }

  async read(datastore: Source, scope: Scope, options?: RequestOptions): Promise<Reading> {
    const { schema, device } = this.#requester;
    if (scope.length === 0) return { root: branchNode(schema.root, []), isIncomplete: false };
    const [data] = childrenNamed(await this.#fetch(datastore, subtreeFilterOf(scope), options), 'data');
    // Taken for empty, it would look as if all had been deleted.
    if (data === undefined) throw badReplyError(device, 'It has no "data" element.');
    return decodeReading(data, schema, isConfiguration(datastore) ? 'running' : 'operational');
  }

  async #fetch(datastore: Source, filter: string | undefined, options?: RequestOptions): Promise<XmlElement> {
    const request = (operation: string): Promise<XmlElement> => this.#requester.request(operation, options);
    const parameters = (filter === undefined ? '' : `<filter type="subtree">${filter}</filter>`) + this.#withDefaults;
    if (isConfiguration(datastore)) {
      return request(`<get-config><source><${datastore}/></source>${parameters}</get-config>`);
    }
    if (datastore === 'combined' || !this.#hasGetData) return request(`<get>${parameters}</get>`);
    try {
      return await request(
        `${GET_DATA_START}${filter === undefined ? '' : `<subtree-filter>${filter}</subtree-filter>`}</get-data>`,
      );
    } catch (error) {
      if (!(error instanceof RestconfError && TAGS_OF_UNKNOWN_OPERATION.includes(error.tag))) throw error;
    }
    // Only if this works was the fault in get-data, and not in the filter.
    const reply = await request(`<get>${parameters}</get>`);
    this.#hasGetData = false;
    return reply;
  }
}

function isConfiguration(source: Source): boolean {
  return source === 'running' || source === 'candidate';
}
