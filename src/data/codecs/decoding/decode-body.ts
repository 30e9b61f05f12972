import { detailed, type ErrorDetails } from '../../../errors.js';
import { locate, type SourceText } from '../../../text/source-text.js';
import { atOnce, type Work } from '../../../work.js';
import { formatInstanceIdentifier } from '../../../yang/values/instance-identifier.js';
import type { Document } from '../../document.js';
import type { DataNode } from '../../node.js';
import { JsonReader } from '../json/json-reader.js';
import { offsetsOf } from '../parsing/offsets.js';
import { XmlReader } from '../xml/xml-reader.js';
import { type Body, Decoder } from './decoder.js';
import { isSecret } from './is-secret.js';
import type { Reader } from './reader.js';

/** Decodes the nodes at the top of a document, vacant ones too. Errors, also those of `finish`, get their place. */
export function decodeBody<Result>(document: Document, body: Body, finish: (nodes: DataNode[]) => Result): Result {
  return atOnce(decodingBody(document, body, finish));
}

export function decodingBody<Result>(
  document: Document,
  body: Body,
  finish: (nodes: DataNode[]) => Result,
): Work<Result> {
  return document.encoding === 'json'
    ? decodingWith(new JsonReader(document.value, body.schema), document.source, body, finish)
    : decodingWith(new XmlReader(document.content, body.schema), document.source, body, finish);
}

function* decodingWith<Item, Result>(
  reader: Reader<Item>,
  source: SourceText | undefined,
  body: Body,
  finish: (nodes: DataNode[]) => Result,
): Work<Result> {
  const decoder = new Decoder(reader, body);
  function placeOfError(): ErrorDetails {
    const step = decoder.path.at(-1);
    const path = step && { path: formatInstanceIdentifier(decoder.path) };
    if (source === undefined) return { ...path };
    const location = locate(source, reader.currentOffset(offsetsOf(source)) ?? 0);
    return { ...path, location: step && isSecret(step.schema) ? { ...location, lineText: '' } : location };
  }
  try {
    return finish(yield* decoder.decodingTop());
  } catch (error) {
    throw detailed(error, placeOfError);
  }
}
