import { PatternReader } from '../../yang/types/pattern/pattern-reader.js';

/** Characters, as what stands between the brackets of a class, or as an expression where no class can hold them. */
type Characters = { readonly inClass: string } | { readonly expression: string };

/** XML 1.0, fifth edition, §2.3 */
const NAME_START =
  ':A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';

/** As `yang/types/pattern/character-set.ts` has them. */
const CLASSES: Readonly<Record<string, string>> = {
  s: ' \\t\\n\\r',
  d: '\\p{Nd}',
  w: '_\\p{L}\\p{M}\\p{N}\\p{S}',
  i: NAME_START,
  c: `${NAME_START}\\-.0-9\\u00B7\\u0300-\\u036F\\u203F-\\u2040`,
};

/** ECMA-262 knows no blocks. These two are those that modules use. */
const BLOCKS: Readonly<Record<string, string>> = {
  IsBasicLatin: '\\x00-\\x7F',
  'IsLatin-1Supplement': '\\x80-\\xFF',
};

const QUANTIFIER = /[?*+]|\{[0-9]+(?:,[0-9]*)?\}/y;
const PROPERTY_NAME = /\{([^{}]*)\}/y;
const RANGE_DASH = /-(?![[\]]|-\[)/y;
const SYNTAX = /[$()*+.?[\\\]^{|}]/;
const CLASS_SYNTAX = /[-[\\\]^]/;

class UnknownBlock extends Error {}

/**
 * An XSD pattern that the compiler has taken, in the dialect of JSON Schema: ECMA-262 with the flag `u`. Undefined if it
 * names another Unicode block than those above.
 */
export function translatePattern(text: string): string | undefined {
  const reader = new PatternReader(text, () => undefined);
  let translated = '';
  try {
    while (!reader.isAtEnd) translated += translateToken(reader);
  } catch (error) {
    if (error instanceof UnknownBlock) return undefined;
    throw error;
  }
  return `^(?:${translated})$`;
}

function translateToken(reader: PatternReader): string {
  if (reader.skip('(?:') || reader.skip('(')) return '(?:';
  if (reader.skip(')')) return ')';
  if (reader.skip('|')) return '|';
  if (reader.skip('.')) return '[^\\n\\r]';
  if (reader.skip('[')) return translateClass(reader);
  const quantifier = reader.match(QUANTIFIER);
  if (quantifier !== null) return quantifier[0];
  const member = readMember(reader);
  return typeof member === 'string' ? literal(member, SYNTAX) : expressionOf([member]);
}

/** After its "[". */
function translateClass(reader: PatternReader): string {
  const isNegated = reader.skip('^');
  const parts: Characters[] = [];
  while (!reader.isAt(']') && !reader.isAt('-[')) parts.push(...readPart(reader));
  const group = expressionOf(parts, isNegated);
  const except = reader.skip('-[') ? translateClass(reader) : undefined;
  reader.skip(']');
  return except === undefined ? group : `(?:(?!${except})${group})`;
}

function readPart(reader: PatternReader): Characters[] {
  const first = readMember(reader);
  if (typeof first !== 'string') return [first];
  const start = literal(first, CLASS_SYNTAX);
  if (reader.match(RANGE_DASH) === null) return [{ inClass: start }];
  const last = readMember(reader);
  if (typeof last !== 'string') return [{ inClass: `${start}\\-` }, last];
  return [{ inClass: `${start}-${literal(last, CLASS_SYNTAX)}` }];
}

/** One character comes as itself. */
function readMember(reader: PatternReader): Characters | string {
  const isEscape = reader.skip('\\');
  const character = String.fromCodePoint(reader.take());
  if (!isEscape || !/[A-Za-z]/.test(character)) return character;
  const letter = character.toLowerCase();
  const isComplement = letter !== character;
  if ('nrt'.includes(letter)) return '\n\r\t'.charAt('nrt'.indexOf(letter));
  const name = letter === 'p' ? (reader.match(PROPERTY_NAME)?.[1] ?? '') : undefined;
  if (name !== undefined && !name.startsWith('Is')) return { inClass: `\\${character}{${name}}` };
  const inClass = name === undefined ? CLASSES[letter] : BLOCKS[name];
  if (inClass === undefined) throw new UnknownBlock();
  return isComplement ? { expression: `[^${inClass}]` } : { inClass };
}

function expressionOf(parts: readonly Characters[], isNegated = false): string {
  const inClass = parts.map((part) => ('inClass' in part ? part.inClass : '')).join('');
  const others = parts.flatMap((part) => ('expression' in part ? part.expression : []));
  if (others.length === 0) return `[${isNegated ? '^' : ''}${inClass}]`;
  const all = inClass === '' ? others : [`[${inClass}]`, ...others];
  // A lookahead, and not a choice, lets a character match in one way only, so that a repeat of it cannot blow up.
  if (isNegated) return `(?:(?!${all.join('|')})[\\s\\S])`;
  return all.length === 1 ? all.join('') : `(?:(?=${all.join('|')})[\\s\\S])`;
}

function literal(character: string, syntax: RegExp): string {
  if (syntax.test(character)) return `\\${character}`;
  return character < ' ' ? `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}` : character;
}
