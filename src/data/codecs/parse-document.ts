import { RestconfError } from '../../errors.js';
import { locate, type SourceText } from '../../text/source-text.js';
import { atOnce, type Work } from '../../work.js';
import type { Document, Encoding } from '../document.js';
import { parsingJson } from './json/parse-json.js';
import { DEEPEST_NESTING } from './parsing/limits.js';
import { parsingXml } from './xml/parse-xml.js';

const BYTE_ORDER_MARK = '\ufeff';

/** Given a file rather than a string, the errors of this and of later decoding have a `location`. */
export function parseDocument(input: string | SourceText, encoding: Encoding, deepest = DEEPEST_NESTING): Document {
  return atOnce(parsingDocument(input, encoding, deepest));
}

export function* parsingDocument(
  input: string | SourceText,
  encoding: Encoding,
  deepest = DEEPEST_NESTING,
): Work<Document> {
  const written = typeof input === 'string' ? input : input.text;
  const text = written.startsWith(BYTE_ORDER_MARK) ? written.slice(1) : written;
  const source = typeof input === 'string' ? undefined : { file: input.file, text };
  if (source !== undefined && !/\S/.test(text)) {
    throw new RestconfError('malformed-message', 'The file is empty.', { type: 'rpc', location: locate(source, 0) });
  }
  const document: Document =
    encoding === 'json'
      ? { encoding, value: yield* parsingJson(text, source, deepest) }
      : { encoding, content: yield* parsingXml(text, source, deepest) };
  return source === undefined ? document : { ...document, source };
}
