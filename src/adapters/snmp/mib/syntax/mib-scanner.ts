import { quote, RestconfError } from '../../../../errors.js';
import { locate, type SourceText } from '../../../../text/source-text.js';

/** ASN.1 ends a comment at the next `--` too, but many authors take it to run to the end of the line. */
export type CommentRule = 'to-next-dashes' | 'to-end-of-line';

const SPACE = /[\s\p{Cc}]*/uy;
const REST_OF_COMMENT = { 'to-next-dashes': /--+|[\r\n]|$/g, 'to-end-of-line': /[\r\n]|$/g };
const DASHES = /--+/y;
const TOKEN = /::=|\.\.|'[0-9A-Fa-f\s]{0,4096}'[HhBb]|-?\w(?:\w|-(?!-)){0,255}|[^"]/uy;

/** Gives one token at a time. A text keeps its quotes, and the end of the file is the empty token. */
export class MibScanner {
  token = '';
  offset = 0;
  readonly #source: SourceText;
  readonly #comments: CommentRule;
  #end: number;

  constructor(source: SourceText, start: number, comments: CommentRule) {
    this.#source = source;
    this.#comments = comments;
    this.#end = start;
    this.next();
  }

  /** Moves on, and gives the token that was passed. */
  next(): string {
    const passed = this.token;
    const { text } = this.#source;
    this.offset = this.#skipFrom(this.#end);
    this.#end = text[this.offset] === '"' ? this.#endOfText() : (endOfMatch(TOKEN, text, this.offset) ?? this.offset);
    this.token = text.slice(this.offset, this.#end);
    return passed;
  }

  peek(): string {
    return new MibScanner(this.#source, this.#end, this.#comments).token;
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected(quote(token));
  }

  word(): string {
    if (!/^\w/.test(this.token)) throw this.unexpected('a name');
    return this.next();
  }

  text(): string {
    if (!this.token.startsWith('"')) throw this.unexpected('a text in quotes');
    return this.next().slice(1, -1).replaceAll('""', '"');
  }

  /** Moves past `last`, and gives what came before it. */
  skipPast(last: string): string[] {
    const passed: string[] = [];
    while (!this.accept(last)) {
      if (this.token === '') throw this.unexpected(quote(last));
      passed.push(this.next());
    }
    return passed;
  }

  /** Gives all that lies between a brace and its match. */
  braces(): string[] {
    this.expect('{');
    const passed: string[] = [];
    for (let depth = 1; ; passed.push(this.next())) {
      if (this.token === '') throw this.unexpected('"}"');
      depth += Number(this.token === '{') - Number(this.token === '}');
      if (depth === 0) break;
    }
    this.next();
    return passed;
  }

  unexpected(wanted: string): RestconfError {
    return this.#error(`Expected ${wanted}, not ${this.token === '' ? 'the end of the file' : quote(this.token)}.`);
  }

  #error(message: string): RestconfError {
    return new RestconfError('invalid-value', message, { location: locate(this.#source, this.offset) });
  }

  #skipFrom(start: number): number {
    const { text } = this.#source;
    for (let offset = start; ; ) {
      offset = endOfMatch(SPACE, text, offset) ?? offset;
      const comment = endOfMatch(DASHES, text, offset);
      if (comment === undefined) return offset;
      offset = endOfMatch(REST_OF_COMMENT[this.#comments], text, comment) ?? text.length;
    }
  }

  #endOfText(): number {
    const { text } = this.#source;
    let end = text.indexOf('"', this.offset + 1);
    while (end !== -1 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
    if (end === -1) throw this.#error('This text has no closing quote.');
    return end + 1;
  }
}

function endOfMatch(pattern: RegExp, text: string, offset: number): number | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}
