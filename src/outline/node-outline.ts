// What /schema.json gives.

export interface NodeOutline {
  /** As in a URL and in JSON: with its module where that is not its parent's. */
  readonly name: string;
  readonly module: string;
  readonly kind: 'root' | 'container' | 'list' | 'leaf' | 'leaf-list' | 'anydata' | 'anyxml' | 'notification';
  readonly config: boolean;
  readonly description?: string | undefined;
  readonly status?: 'deprecated' | 'obsolete' | undefined;
  /** The choices between the node and its parent, outermost first. */
  readonly choices?: readonly ChoiceOutline[] | undefined;
  /** For a list or a leaf-list, that it needs an entry. */
  readonly mandatory?: true | undefined;
  readonly presence?: true | undefined;
  readonly keys?: readonly string[] | undefined;
  /** What a value is tried against, in order: several for a union, and the target's for a leafref. */
  readonly types?: readonly TypeOutline[] | undefined;
  readonly units?: string | undefined;
  readonly defaults?: readonly string[] | undefined;
  /** The paths of its leafrefs. */
  readonly references?: readonly string[] | undefined;
  /** It can be written, and never read. */
  readonly secret?: true | undefined;
  /** Absent where the depth or the size of the reply was reached. */
  readonly children?: readonly NodeOutline[] | undefined;
}

export interface ChoiceOutline {
  readonly name: string;
  readonly case: string;
  readonly mandatory?: true | undefined;
}

export interface TypeOutline {
  /** The built-in type. */
  readonly name: string;
  /** How JSON carries it (RFC 7951 §6). */
  readonly form: 'string' | 'number' | 'boolean' | 'empty';
  /** Nearest first, each as `module:name`. */
  readonly typedefs?: readonly string[] | undefined;
  /** As in YANG, such as `1..10 | 20`. */
  readonly range?: string | undefined;
  readonly length?: string | undefined;
  /** Those that a value must match, in XSD's dialect. */
  readonly patterns?: readonly string[] | undefined;
  /** The names of the enums, bits or identities. */
  readonly values?: readonly string[] | undefined;
}

export interface NodeMatch {
  /** As in a URL, with no keys. */
  readonly path: string;
  readonly kind: NodeOutline['kind'];
  readonly description?: string | undefined;
}

export interface NodeMatches {
  readonly matches: readonly NodeMatch[];
  readonly more: boolean;
}
