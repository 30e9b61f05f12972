import { parseJson } from '../../../client/json.js';
import { localName } from '../../../client/local-name.js';
import { detectEncoding } from '../../../data/codecs/detect-encoding.js';
import { parseDocument } from '../../../data/codecs/parse-document.js';
import type { Document, Encoding } from '../../../data/document.js';
import { RestconfError } from '../../../errors.js';
import type { SourceText } from '../../../text/source-text.js';
import { CommandFailure, EXIT } from '../../command-failure.js';
import { formatDiagnostic } from '../../format-diagnostic.js';
import { readInput } from '../read-input.js';
import { splitValues } from './split-values.js';
import { type Body, JSON_TYPE, type Target } from './target.js';

/**
 * Takes the body of a PUT, or what `get` prints in a pipe: the node without its name, and a list as its entries one after
 * another. The text goes on as it is, so that no number is rounded.
 */
export async function bodyOfFile(target: Target, file: string): Promise<Body> {
  const source = await readInput(file);
  const { text } = source;
  if (detectEncoding(text) === 'xml') {
    parse(source, 'xml');
    return { type: 'application/yang-data+xml; charset=utf-8', text };
  }
  const named = (json: string): Body => ({ type: JSON_TYPE, text: `{${JSON.stringify(target.name)}:${json}}` });
  const entries = target.node.kind === 'list' || target.node.kind === 'leaf-list' ? entriesOf(source) : [];
  if (entries.length > 1) return named(`[${entries.join(',')}]`);
  return isNamed(parse(source, 'json'), target) ? { type: JSON_TYPE, text } : named(text);
}

function entriesOf({ file, text }: SourceText): string[] {
  const spans = splitValues(text);
  return spans.map(({ start, end }) => {
    const entry = text.slice(start, end);
    if (spans.length === 1 || parseJson(entry) !== undefined) return entry;
    // Blanks in place of the earlier entries keep the fault at its line and column.
    parse({ file, text: text.slice(0, start).replace(/\S/gu, ' ') + entry }, 'json');
    return entry;
  });
}

/** The gateway would find the fault too, but could not name the file. The line is not shown, as it may hold a secret. */
function parse(source: SourceText, encoding: Encoding): Document {
  try {
    return parseDocument(source, encoding);
  } catch (error) {
    const location = error instanceof RestconfError ? error.details.location : undefined;
    if (!(error instanceof RestconfError) || location === undefined) throw error;
    throw new CommandFailure(EXIT.failed, formatDiagnostic('error', error.message, { ...location, lineText: '' }));
  }
}

function isNamed(document: Document, { name, node }: Target): boolean {
  if (document.encoding !== 'json' || !(document.value instanceof Map)) return false;
  const short = localName(name);
  return document.value.has(name) || (document.value.has(short) && !node.children?.some((each) => each.name === short));
}
