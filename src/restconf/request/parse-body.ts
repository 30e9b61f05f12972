import { isUtf8 } from 'node:buffer';
import { parsingDocument } from '../../data/codecs/parse-document.js';
import { USUAL_PARSING_LIMITS } from '../../data/codecs/parsing/limits.js';
import type { Document, Encoding } from '../../data/document.js';
import { quote, RestconfError } from '../../errors.js';
import { fitToHeap } from '../../fit-to-heap.js';
import { loginEndedError } from '../../mount/rights/login-ended-error.js';
import { decodeText } from '../../text/decode-text.js';
import { Turns } from '../../turns.js';
import { inSlices, type Work } from '../../work.js';
import type { Call } from '../call.js';
import type { RestconfRequest } from '../exchange.js';
import { headerOf } from './header-of.js';
import { bodyEncodingOf, contentTypeOf, DATA_TYPES, isYangPatch } from './media-types.js';

const LATIN_1 = /(?:charset|encoding)\s*=\s*["']?(?:iso-8859-1|latin-?1|windows-1252)\b/i;
const LONGEST_XML_DECLARATION = 100;
/** A parsed body can take 65 times its size. Those that do not fit into this together are parsed one after the other. */
const MOST_BYTES_SIDE_BY_SIDE = fitToHeap(2 * 1024 * 1024);
/** A body as short as this is parsed before work first pauses, so it never has to wait. */
const LONGEST_WITHOUT_A_TURN = 4096;
let bytesSideBySide = 0;
const longBodies = new Turns();

/** Parses the body and decodes it, while other requests go on. */
export async function decodeRequest<Result>(
  call: Call,
  decoding: (document: Document) => Work<Result>,
  { isPatch = false } = {},
): Promise<Result> {
  const { length } = call.request.body;
  const decode = (): Promise<Result> => inSlices(reading(call, isPatch, decoding));
  if (length <= LONGEST_WITHOUT_A_TURN) return decode();
  let isRevoked = false;
  const stopWatching = call.caller.whenRevoked?.(() => {
    isRevoked = true;
  });
  const result = await whenThereIsRoom(length, decode).finally(stopWatching);
  if (isRevoked) throw loginEndedError();
  return result;
}

function whenThereIsRoom<Result>(bytes: number, decode: () => Promise<Result>): Promise<Result> {
  if (bytesSideBySide + bytes > MOST_BYTES_SIDE_BY_SIDE) return longBodies.take(decode);
  bytesSideBySide += bytes;
  return decode().finally(() => {
    bytesSideBySide -= bytes;
  });
}

function* reading<Result>(call: Call, isPatch: boolean, decoding: (document: Document) => Work<Result>): Work<Result> {
  return yield* decoding(yield* parsingBody(call, isPatch));
}

export function parsingBody({ request, limits }: Call, isPatch = false): Work<Document> {
  if (request.body.length === 0) {
    throw new RestconfError('invalid-value', `This ${request.method} needs a body.`, { type: 'protocol' });
  }
  const encoding = requireBodyEncoding(request, isPatch);
  return parsingDocument(textOf(request), encoding, { ...USUAL_PARSING_LIMITS, deepest: limits.bodyNesting });
}

function requireBodyEncoding({ headers }: RestconfRequest, isPatch: boolean): Encoding {
  const encoding = bodyEncodingOf(headers);
  if (encoding !== undefined && isYangPatch(headers) === isPatch) return encoding;
  const type = contentTypeOf(headers);
  const fault = type === '' ? 'The body has no Content-Type' : `A body of type ${quote(type)} cannot be read`;
  const cure = `Send the header "Content-Type: ${DATA_TYPES.json}", or "Content-Type: ${DATA_TYPES.xml}"`;
  throw new RestconfError('invalid-value', `${fault}. ${cure}.`, { type: 'protocol', status: 415 });
}

/** RFC 8040 §5.2 asks for UTF-8. A file that says it is something else is taken at its word, but nothing is guessed. */
function textOf({ body, headers }: RestconfRequest): string {
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.length);
  const start = bytes.toString('latin1', 0, LONGEST_XML_DECLARATION);
  const isUtf16 = /^(?:\xff\xfe|\xfe\xff)/.test(start) || start.slice(0, 2).includes('\0');
  if (!isUtf16 && isUtf8(bytes)) return bytes.toString();
  const declaration = /^<\?xml[^>]*/.exec(start)?.[0] ?? '';
  if (isUtf16 || LATIN_1.test(`${headerOf(headers, 'content-type')} ${declaration}`)) return decodeText(bytes);
  throw new RestconfError(
    'malformed-message',
    'The body is not UTF-8. Save it as UTF-8 or, if it is Latin-1, add "; charset=iso-8859-1" to its Content-Type.',
    { type: 'protocol' },
  );
}
