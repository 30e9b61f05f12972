import type { Range, WrittenType } from './mib-module.js';
import type { MibScanner } from './mib-scanner.js';

const BEYOND_ANY_TYPE = 2n ** 64n;
const SECOND_WORDS = new Map([
  ['OCTET', 'STRING'],
  ['OBJECT', 'IDENTIFIER'],
  ['BIT', 'STRING'],
]);

/** Type = [tag] [IMPLICIT] (SEQUENCE OF name | (SEQUENCE | CHOICE) "{" … "}" | name [NamedNumbers] [Ranges]) */
export function parseType(scanner: MibScanner): WrittenType {
  if (scanner.accept('[')) scanner.skipPast(']');
  scanner.accept('IMPLICIT');
  const name = parseTypeName(scanner);
  if (name === 'SEQUENCE' && scanner.accept('OF')) {
    parseTypeName(scanner);
    return { name: 'SEQUENCE OF' };
  }
  if (name === 'SEQUENCE' || name === 'CHOICE') {
    scanner.braces();
    return { name };
  }
  const namedNumbers = scanner.token === '{' ? parseNamedNumbers(scanner) : undefined;
  return { name, namedNumbers, ranges: scanner.token === '(' ? parseRanges(scanner) : undefined };
}

/** A name may have its module before it, which the imports tell anyway. */
export function parseTypeName(scanner: MibScanner): string {
  const first = scanner.word();
  if (scanner.accept('.')) return scanner.word();
  const second = SECOND_WORDS.get(first);
  return second !== undefined && scanner.accept(second) ? `${first} ${second}` : first;
}

/** NamedNumbers = "{" (name "(" number ")" [","])* "}" */
function parseNamedNumbers(scanner: MibScanner): Map<string, number> {
  const numbers = new Map<string, number>();
  scanner.expect('{');
  while (!scanner.accept('}')) {
    if (scanner.accept(',')) continue;
    const name = scanner.word();
    scanner.expect('(');
    const number = Number(parseNumber(scanner));
    scanner.expect(')');
    numbers.set(numbers.has(name) ? `${name}-${number}` : name, number);
  }
  return numbers;
}

/** Ranges = "(" [SIZE "("] number [".." number] ("|" number [".." number])* [")"] ")" */
function parseRanges(scanner: MibScanner): Range[] {
  scanner.expect('(');
  const isSize = scanner.accept('SIZE');
  if (isSize) scanner.expect('(');
  const ranges: Range[] = [];
  do {
    const min = parseNumber(scanner);
    ranges.push({ min, max: scanner.accept('..') ? parseNumber(scanner) : min });
  } while (scanner.accept('|'));
  if (isSize) scanner.expect(')');
  scanner.expect(')');
  return ranges;
}

function parseNumber(scanner: MibScanner): bigint {
  if (scanner.accept('MAX')) return BEYOND_ANY_TYPE;
  if (scanner.accept('MIN')) return -BEYOND_ANY_TYPE;
  if (/^-?\d+$/.test(scanner.token)) return BigInt(scanner.next());
  if (/^'[0-9a-f]*'h$/i.test(scanner.token)) return BigInt(`0x0${scanner.next().slice(1, -2)}`);
  if (/^'[01]*'b$/i.test(scanner.token)) return BigInt(`0b0${scanner.next().slice(1, -2)}`);
  throw scanner.unexpected('a number');
}
