import { DEEPEST_NESTING } from '../../../data/codecs/parsing/limits.js';
import { parseXml } from '../../../data/codecs/xml/parse-xml.js';
import { isElement } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';
import { RestconfError } from '../../../errors.js';
import type { Frame } from '../framing/frame.js';

const HEAD_BYTES = 4096;
const REPLY_START = /^\s*(?:<\?[^<>]*>\s*)?<(?:[\w.-]+:)?rpc-reply\b[^<>]*?\smessage-id\s*=\s*["'](\d+)["']/;

/** Bytes that are not UTF-8 become U+FFFD, so that one description in Latin-1 does not hide all the rest. */
export function parseMessage({ bytes, isTooBig }: Frame, mostBytes: number): XmlElement {
  if (isTooBig) throw new RestconfError('too-big', `It has more than ${mostBytes} bytes. Ask for less at a time.`);
  const [element, ...others] = parseXml(bytes.toString().trim(), undefined, DEEPEST_NESTING).filter(isElement);
  if (element === undefined || others.length > 0) {
    throw new RestconfError('malformed-message', 'A message must be one XML element.');
  }
  return element;
}

/** The `message-id` of a reply that cannot be parsed, if its start shows one. */
export function guessMessageId({ bytes }: Frame): string | undefined {
  return REPLY_START.exec(bytes.toString('utf8', 0, HEAD_BYTES))?.[1];
}
