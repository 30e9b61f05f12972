import type { SourceText } from '../../../../text/source-text.js';

/** A MIB module as it is written, in SMIv2 (RFC 2578 to 2580) or SMIv1 (RFC 1155, 1212 and 1215). */
export interface MibModule {
  readonly name: string;
  readonly source: SourceText;
  /** The module that each imported name comes from. */
  readonly imports: ReadonlyMap<string, string>;
  /** Of two with one name, the first. */
  readonly definitions: ReadonlyMap<string, Definition>;
}

export interface Definition {
  readonly name: string;
  /** Such as OBJECT-TYPE. An assignment is `OBJECT IDENTIFIER` or `TYPE`. */
  readonly macro: string;
  readonly offset: number;
  readonly clauses: Clauses;
  /** Names and numbers. It is empty for a type. */
  readonly value: readonly (string | number)[];
}

export interface Clauses {
  /** Those that are one word or text, by keyword. ACCESS is under MAX-ACCESS. */
  readonly texts: Map<string, string>;
  readonly revisions: { readonly date: string; description?: string }[];
  syntax?: WrittenType;
  index?: readonly { readonly name: string; readonly isImplied: boolean }[];
  /** OBJECTS, or VARIABLES. */
  objects?: readonly string[];
}

export interface WrittenType {
  /** A type's name, `OCTET STRING`, `OBJECT IDENTIFIER`, `SEQUENCE OF`, `SEQUENCE` or `CHOICE`. */
  readonly name: string;
  readonly namedNumbers?: ReadonlyMap<string, number> | undefined;
  /** Of the value, or of its size. */
  readonly ranges?: readonly Range[] | undefined;
}

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}
