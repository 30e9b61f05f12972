import { RestconfError } from '../../errors.js';
import { locate, type SourceText } from '../../text/source-text.js';
import { atOnce, type Work } from '../../work.js';
import type { Document, Encoding } from '../document.js';
import { parsingJson } from './json/parse-json.js';
import { USUAL_PARSING_LIMITS } from './parsing/limits.js';
import { parsingXml } from './xml/parse-xml.js';

const BYTE_ORDER_MARK = '\ufeff';

/** Given a file rather than a string, the errors of this and of later decoding have a `location`. */
export function parseDocument(input: string | SourceText, encoding: Encoding, limits = USUAL_PARSING_LIMITS): Document {
  return atOnce(parsingDocument(input, encoding, limits));
}

export function* parsingDocument(
  input: string | SourceText,
  encoding: Encoding,
  limits = USUAL_PARSING_LIMITS,
): Work<Document> {
  const written = typeof input === 'string' ? input : input.text;
  const text = written.startsWith(BYTE_ORDER_MARK) ? written.slice(1) : written;
  const source = typeof input === 'string' ? undefined : { file: input.file, text };
  if (source !== undefined && !/\S/.test(text)) {
    throw new RestconfError('malformed-message', 'The file is empty.', { type: 'rpc', location: locate(source, 0) });
  }
  const document: Document =
    encoding === 'json'
      ? { encoding, value: yield* parsingJson(text, source, limits) }
      : { encoding, content: yield* parsingXml(text, source, limits) };
  return source === undefined ? document : { ...document, source };
}
