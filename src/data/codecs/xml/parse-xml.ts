import { SaxesParser } from 'saxes';
import { quote, type RestconfError } from '../../../errors.js';
import type { SourceText } from '../../../text/source-text.js';
import { atOnce, type Work } from '../../../work.js';
import type { XmlElement } from '../../document.js';
import { detach } from '../parsing/detach.js';
import { type ParsingLimits, tooManyItems } from '../parsing/limits.js';
import { malformed } from '../parsing/malformed.js';
import { type Offsets, offsetsOf } from '../parsing/offsets.js';
import { Namespaces, type OpenElement, type WrittenAttribute } from './namespaces.js';
import { isElement, isText, type XmlContent } from './xml-content.js';

const LONGEST_PROBLEM = 160;
const CHARACTERS_IN_A_STEP = 4096;

/** XML 1.0 with namespaces, but without a DOCTYPE, and with any number of elements at the top. */
export function parseXml(text: string, source: SourceText | undefined, limits: ParsingLimits): XmlContent {
  return atOnce(parsingXml(text, source, limits));
}

export function parsingXml(text: string, source: SourceText | undefined, limits: ParsingLimits): Work<XmlContent> {
  return new XmlParser(text, source, limits).parsing();
}

class XmlParser {
  readonly #text: string;
  readonly #limits: ParsingLimits;
  readonly #source: SourceText | undefined;
  readonly #offsets: Offsets | undefined;
  readonly #saxes = new SaxesParser({ xmlns: false, position: false, defaultXMLVersion: '1.0', forceXMLVersion: true });
  readonly #namespaces: Namespaces;
  readonly #open: OpenElement[] = [];
  /** The content so far of all open elements, and where that of each starts. */
  readonly #content: (XmlElement | string)[] = [];
  readonly #starts: number[] = [];
  #attributes: WrittenAttribute[] = [];
  #lastClosed = '';
  #items = 0;

  constructor(text: string, source: SourceText | undefined, limits: ParsingLimits) {
    this.#limits = limits;
    this.#text = text;
    this.#source = source;
    this.#offsets = source && offsetsOf(source);
    this.#namespaces = new Namespaces(text.length, (problem) => this.#error(problem));
  }

  *parsing(): Work<XmlContent> {
    const saxes = this.#saxes;
    saxes.on('attribute', (attribute) => {
      this.#countItem();
      this.#attributes.push(attribute);
    });
    saxes.on('opentag', ({ name }) => this.#openElement(name));
    saxes.on('closetag', ({ name }) => this.#closeElement(name));
    saxes.on('text', (text) => this.#addText(text));
    saxes.on('cdata', (text) => this.#addText(text));
    saxes.on('doctype', () => {
      throw this.#error(
        'a DOCTYPE is not allowed (RFC 6241 §3.2).',
        this.#text.lastIndexOf('<!DOCTYPE', saxes.position),
      );
    });
    saxes.on('error', ({ message }) => {
      if (message !== 'documents may contain only one root.') throw this.#error(this.#reword(message));
    });
    for (let start = 0; start < this.#text.length; start += CHARACTERS_IN_A_STEP) {
      saxes.write(this.#text.slice(start, start + CHARACTERS_IN_A_STEP));
      yield;
    }
    saxes.close();
    return this.#content.filter(isElement);
  }

  #countItem(): void {
    this.#items += 1;
    if (this.#items > this.#limits.mostItems) throw tooManyItems('elements and attributes', this.#limits);
  }

  #openElement(name: string): void {
    this.#countItem();
    const { deepest } = this.#limits;
    if (this.#open.length === deepest) throw this.#error(`elements may nest ${deepest} deep at most.`);
    const element = this.#namespaces.resolve(name, this.#attributes, this.#open.at(-1));
    if (this.#attributes.length > 0) this.#attributes = [];
    this.#offsets?.set(element, [this.#text.lastIndexOf('<', this.#saxes.position - 1)]);
    this.#open.push(element);
    this.#starts.push(this.#content.push(element));
  }

  /** White space between elements is layout, unless there is other text beside it. */
  #closeElement(name: string): void {
    this.#lastClosed = name;
    const element = this.#open.pop();
    const start = this.#starts.pop() ?? 0;
    if (element === undefined || start === this.#content.length) return;
    const only = start === this.#content.length - 1 ? this.#content.pop() : undefined;
    if (only !== undefined) {
      element.content = [detachText(only)];
      return;
    }
    const content = this.#content.splice(start);
    if (content.every(isElement)) element.content = content;
    else element.content = content.some(isText) ? content.map(detachText) : content.filter(isElement);
  }

  #addText(text: string): void {
    const previous = this.#content.at(-1);
    if (typeof previous === 'string') this.#content[this.#content.length - 1] = previous + text;
    else this.#content.push(text);
  }

  #reword(message: string): string {
    if (message === 'unexpected close tag.') return `expected the end tag of ${quote(this.#lastClosed)}.`;
    if (/^\s*[{[]/.test(this.#text)) return 'expected an element. This looks like JSON.';
    // An entity runs up to the next semicolon, so a bare ampersand shows only there, or at the end.
    const hasBareAmpersand = /&(?!(?:amp|lt|gt|quot|apos|#\w+);)/.test(this.#text);
    const hint = hasBareAmpersand && /entity|unclosed/.test(message) ? ' Write an "&" in text as &amp;.' : '';
    const shown = message.length > LONGEST_PROBLEM ? `${message.slice(0, LONGEST_PROBLEM)}…` : message;
    return `${shown}${shown.endsWith('.') ? '' : '.'}${hint}`;
  }

  #error(problem: string, offset = Math.min(this.#saxes.position - 1, this.#text.length)): RestconfError {
    return malformed('XML', this.#text, this.#source, Math.max(0, offset), problem);
  }
}

function detachText(item: XmlElement | string): XmlElement | string {
  return isElement(item) ? item : detach(item);
}
