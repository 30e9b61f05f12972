import { quote, type RestconfError } from '../../../errors.js';
import type { SourceText } from '../../../text/source-text.js';
import type { JsonNumber } from '../../document.js';
import { detach, SHORTEST_VIEW } from '../parsing/detach.js';
import type { ParsingLimits } from '../parsing/limits.js';
import { malformed } from '../parsing/malformed.js';

const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

const NUMBER = /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?(?![0-9.eE])/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const WORDS = [true, false, null].map((value) => ({ word: String(value), value }));

const VALUES_IN_A_STEP = 64;

const LONGEST_NAME_KEPT = 64;
/** Names come again and again. One string for each saves memory, and the hashing that every map would ask for. */
const recentNames = new Array<string>(1024).fill('');

/** Reads the tokens of RFC 8259. */
export class JsonScanner {
  offset = 0;
  /** The values so far. */
  count = 0;
  readonly limits: ParsingLimits;
  #stepEnd = VALUES_IN_A_STEP;
  readonly #text: string;
  readonly #source: SourceText | undefined;

  constructor(text: string, source: SourceText | undefined, limits: ParsingLimits) {
    this.limits = limits;
    this.#text = text;
    this.#source = source;
  }

  /** True once for every few values, where the parser can pause. */
  endsStep(): boolean {
    if (this.count < this.#stepEnd) return false;
    this.#stepEnd = this.count + VALUES_IN_A_STEP;
    return true;
  }

  /** Skips white space, and gives the next code unit; NaN at the end. */
  peek(): number {
    let code = this.#text.charCodeAt(this.offset);
    while (code === SPACE || code === LINE_FEED || code === CARRIAGE_RETURN || code === TAB) {
      this.offset += 1;
      code = this.#text.charCodeAt(this.offset);
    }
    return code;
  }

  take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.offset += 1;
    return true;
  }

  readName(): string {
    const text = this.#text;
    const start = this.offset + 1;
    const end = text.indexOf('"', start);
    const length = end - start;
    if (length < 1 || length > LONGEST_NAME_KEPT) return this.readString();
    const hash = length * 131 + text.charCodeAt(start) * 31 + text.charCodeAt(start + (length >> 1)) * 7;
    const slot = (hash + text.charCodeAt(end - 1) * 61) % recentNames.length;
    const recent = recentNames[slot];
    if (recent?.length === length && text.startsWith(recent, start)) {
      this.offset = end + 1;
      return recent;
    }
    const name = this.readString();
    const hasEscapes = this.offset - start - 1 !== name.length;
    if (!hasEscapes) recentNames[slot] = name;
    return name;
  }

  readString(): string {
    const text = this.#text;
    const start = this.offset;
    let hasEscapes = false;
    let end = start + 1;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(end)) {
      if (code === BACKSLASH) {
        hasEscapes = true;
        end = this.#skipEscape(end);
      } else if (code >= SPACE) end += 1;
      else throw this.#brokenString(start, end);
    }
    this.offset = end + 1;
    if (!hasEscapes && end - start <= SHORTEST_VIEW) return text.slice(start + 1, end);
    // Besides undoing the escapes, this makes a copy, for the reason that `detach` gives.
    return JSON.parse(text.slice(start, end + 1));
  }

  readLiteral(): JsonNumber | boolean | null {
    const start = this.offset;
    NUMBER.lastIndex = start;
    if (NUMBER.test(this.#text)) {
      this.offset = NUMBER.lastIndex;
      return { number: detach(this.#text.slice(start, this.offset)) };
    }
    for (const { word, value } of WORDS) {
      if (!this.#text.startsWith(word, start)) continue;
      this.offset += word.length;
      return value;
    }
    if (!/[-+.0-9]/.test(this.#text.charAt(start))) throw this.expected('a value');
    throw this.error('a number is written like 0, -12 or 1.5, with no leading zero. Other text needs double quotes.');
  }

  expected(what: string): RestconfError {
    const [found] = this.#text.slice(this.offset, this.offset + 2);
    if (found === undefined) return this.error(`expected ${what}, but the text ends.`);
    const shown = /[!-~]/.test(found) ? quote(found) : codePointOf(found);
    return this.error(`expected ${what}, but found ${shown}.${this.#hint(found)}`);
  }

  error(problem: string, offset = this.offset): RestconfError {
    return malformed('JSON', this.#text, this.#source, offset, problem);
  }

  #hint(found: string): string {
    if (/['‘’“”]/.test(found)) return ' JSON takes straight double quotes alone.';
    if (found === '/' || found === '#') return ' JSON has no comments.';
    const before = this.#text.slice(0, this.offset).trimEnd();
    if (found === '<' && before === '') return ' This looks like XML.';
    return /[\]}]/.test(found) && before.endsWith(',') ? ' No comma may follow the last item.' : '';
  }

  #skipEscape(offset: number): number {
    ESCAPE.lastIndex = offset;
    if (ESCAPE.test(this.#text)) return ESCAPE.lastIndex;
    throw this.error('this is not an escape that JSON has. Write a backslash itself as \\\\.', offset);
  }

  #brokenString(start: number, offset: number): RestconfError {
    const found = this.#text.charAt(offset);
    if (found === '') return this.error('this string has no closing quote.', start);
    if (found === '\n' || found === '\r') {
      return this.error('this string has no closing quote on its line. Write a line break in it as \\n.', start);
    }
    return this.error(`the control character ${codePointOf(found)} must be escaped in a string.`, offset);
  }
}

function codePointOf(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
