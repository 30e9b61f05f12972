import { quote } from '../../../errors.js';
import type { SourceText } from '../../../text/source-text.js';
import type { Work } from '../../../work.js';
import type { JsonObject, JsonValue } from '../../document.js';
import { MOST_MEMBERS, type ParsingLimits, tooManyItems } from '../parsing/limits.js';
import { type Offsets, offsetsOf } from '../parsing/offsets.js';
import { JsonScanner } from './json-scanner.js';

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

const LONGEST_COPIED = 64;

/** An empty map takes a hundred times the memory of its text. */
const NO_MEMBERS: JsonObject = new Map();

/** RFC 8259. Unlike `JSON.parse`, it keeps numbers as they were written and refuses a member that comes twice. */
export function* parsingJson(text: string, source: SourceText | undefined, limits: ParsingLimits): Work<JsonValue> {
  const scanner = new JsonScanner(text, source, limits);
  let value = readScalar(scanner);
  if (value === undefined) value = yield* readingHolder(scanner, 0, source && offsetsOf(source));
  if (!Number.isNaN(scanner.peek())) throw scanner.expected('the end of the text');
  return value;
}

/** value = object / array / string / number / false / null / true. Undefined for the first two, which it leaves. */
function readScalar(scanner: JsonScanner): JsonValue | undefined {
  scanner.count += 1;
  if (scanner.count > scanner.limits.mostItems) throw tooManyItems('values', scanner.limits);
  const code = scanner.peek();
  if (code === QUOTE) return scanner.readString();
  return code === OPEN_BRACE || code === OPEN_BRACKET ? undefined : scanner.readLiteral();
}

function readingHolder(scanner: JsonScanner, depth: number, offsets: Offsets | undefined): Work<JsonValue> {
  if (depth === scanner.limits.deepest) throw scanner.error(`objects and arrays may nest ${depth} deep at most.`);
  const reading = scanner.peek() === OPEN_BRACE ? readingObject : readingArray;
  scanner.offset += 1;
  return reading(scanner, depth + 1, offsets);
}

/** object = "{" [ string ":" value *( "," string ":" value ) ] "}" */
function* readingObject(scanner: JsonScanner, depth: number, offsets: Offsets | undefined): Work<JsonObject> {
  if (scanner.take(CLOSE_BRACE)) return NO_MEMBERS;
  const object = new Map<string, JsonValue>();
  const starts = startsWithin(object, offsets);
  do {
    if (scanner.peek() !== QUOTE) throw scanner.expected("a member's name in double quotes");
    const { offset } = scanner;
    const { size } = object;
    if (size === MOST_MEMBERS) throw scanner.error(`an object may have ${MOST_MEMBERS} members at most.`);
    starts?.push(offset);
    const name = scanner.readName();
    if (!scanner.take(COLON)) throw scanner.expected('":"');
    const scalar = readScalar(scanner);
    object.set(name, scalar === undefined ? yield* readingHolder(scanner, depth, offsets) : scalar);
    if (object.size === size) throw scanner.error(`the member ${quote(name)} is given twice.`, offset);
    if (scanner.endsStep()) yield;
  } while (scanner.take(COMMA));
  if (!scanner.take(CLOSE_BRACE)) throw scanner.expected('"," or "}"');
  return object;
}

/** array = "[" [ value *( "," value ) ] "]" */
function* readingArray(scanner: JsonScanner, depth: number, offsets: Offsets | undefined): Work<JsonValue[]> {
  const array: JsonValue[] = [];
  if (scanner.take(CLOSE_BRACKET)) return array;
  const starts = startsWithin(array, offsets);
  do {
    scanner.peek();
    starts?.push(scanner.offset);
    const scalar = readScalar(scanner);
    array.push(scalar === undefined ? yield* readingHolder(scanner, depth, offsets) : scalar);
    if (scanner.endsStep()) yield;
  } while (scanner.take(COMMA));
  if (!scanner.take(CLOSE_BRACKET)) throw scanner.expected('"," or "]"');
  // The copy has none of the spare room that an array grows, which in a short one is most of it.
  return offsets === undefined && array.length <= LONGEST_COPIED ? array.slice() : array;
}

function startsWithin(holder: object, offsets: Offsets | undefined): number[] | undefined {
  return offsets?.set(holder, []).get(holder);
}
