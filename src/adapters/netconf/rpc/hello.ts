import { textOf } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';
import { quote, RestconfError } from '../../../errors.js';
import { BASE_NAMESPACE, childrenNamed } from './elements.js';

const BASE_1_0 = 'urn:ietf:params:netconf:base:1.0';
const BASE_1_1 = 'urn:ietf:params:netconf:base:1.1';

export const OUR_HELLO =
  `<?xml version="1.0" encoding="UTF-8"?><hello xmlns="${BASE_NAMESPACE}"><capabilities>` +
  `<capability>${BASE_1_0}</capability><capability>${BASE_1_1}</capability></capabilities></hello>`;

/** netconfd loses a request that it reads together with the hello, and nothing tells when it has read that. */
const NETCONFD = { namespace: 'http://netconfcentral.org/', pauseMs: 250 };

export interface Hello {
  readonly capabilities: readonly string[];
  readonly isChunked: boolean;
  /** How long to wait before the first request. */
  readonly pauseMs: number;
}

/** RFC 6241 §8.1 */
export function readHello(hello: XmlElement): Hello {
  if (hello.name !== 'hello') {
    throw new RestconfError('malformed-message', `It began with ${quote(hello.name)}, not with a hello.`);
  }
  const capabilities = childrenNamed(hello, 'capabilities')
    .flatMap((list) => childrenNamed(list, 'capability'))
    .map(({ content }) => textOf(content).trim());
  // Devices from before RFC 4741 was final give the namespace as their capability.
  if (![BASE_1_0, BASE_1_1, BASE_NAMESPACE].some((base) => capabilities.includes(base))) {
    throw new RestconfError('malformed-message', 'Its hello offers neither NETCONF 1.0 nor 1.1.');
  }
  const pauseMs = capabilities.some((uri) => uri.startsWith(NETCONFD.namespace)) ? NETCONFD.pauseMs : 0;
  return { capabilities, isChunked: capabilities.includes(BASE_1_1), pauseMs };
}
