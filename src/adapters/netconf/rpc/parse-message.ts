import { USUAL_PARSING_LIMITS } from '../../../data/codecs/parsing/limits.js';
import { parseXml } from '../../../data/codecs/xml/parse-xml.js';
import { isElement } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';
import { RestconfError } from '../../../errors.js';
import type { Frame } from '../framing/frame.js';

const HEAD_BYTES = 4096;
const REPLY_START = /^\s*(?:<\?[^<>]*>\s*)?<(?:[\w.-]+:)?rpc-reply\b[^<>]*?\smessage-id\s*=\s*["'](\d+)["']/;
/** What XML 1.0 §2.2 forbids, and a reference to any character. */
const SUSPECT = /[^\t\n\r -\ufffd]|&#(?:x[\da-fA-F]{1,8}|\d{1,10});/g;

/**
 * Bytes that are not UTF-8, and characters that XML forbids, become U+FFFD, so that one description in Latin-1 or one
 * banner with a ^C does not hide all the rest.
 */
export function parseMessage({ bytes, isTooBig }: Frame, mostBytes: number): XmlElement {
  if (isTooBig) throw new RestconfError('too-big', `It has more than ${mostBytes} bytes. Ask for less at a time.`);
  const [element, ...others] = elementsOf(bytes.toString().trim());
  if (element === undefined || others.length > 0) {
    throw new RestconfError('malformed-message', 'A message must be one XML element.');
  }
  return element;
}

/** Good XML is left alone, as what looks like a reference may stand in a CDATA section. */
function elementsOf(text: string): XmlElement[] {
  const parse = (xml: string): XmlElement[] => parseXml(xml, undefined, USUAL_PARSING_LIMITS).filter(isElement);
  try {
    return parse(text);
  } catch (error) {
    const mended = text.replace(SUSPECT, (found) => (isAllowedReference(found) ? found : '\ufffd'));
    if (mended === text) throw error;
    return parse(mended);
  }
}

function isAllowedReference(text: string): boolean {
  if (!text.startsWith('&')) return false;
  const code = Number(`0${text.slice(2, -1)}`);
  if (code < 0x20) return [0x9, 0xa, 0xd].includes(code);
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/** The `message-id` of a reply that cannot be parsed, if its start shows one. */
export function guessMessageId({ bytes }: Frame): string | undefined {
  return REPLY_START.exec(bytes.toString('utf8', 0, HEAD_BYTES))?.[1];
}
