import { quote, RestconfError } from '../../../../errors.js';
import type { SourceText } from '../../../../text/source-text.js';
import type { Clauses, Definition, MibModule } from './mib-module.js';
import { type CommentRule, MibScanner } from './mib-scanner.js';
import { parseClause } from './parse-clauses.js';
import { parseType } from './parse-type.js';

// net-snmp has a parser too. It reports faults on the console, and throws a TypeError where an import is missing.
// This one does not recurse, and its work is linear in the size of the file.

const MACROS = new Set(['MODULE-IDENTITY', 'NOTIFICATION-TYPE', 'OBJECT-IDENTITY', 'OBJECT-TYPE', 'TRAP-TYPE']);
/** Of these only the OID is of use. */
const CONFORMANCE_MACROS = new Set(['AGENT-CAPABILITIES', 'MODULE-COMPLIANCE', 'NOTIFICATION-GROUP', 'OBJECT-GROUP']);

/** Parses the module whose name is at `start`. */
export function parseMib(source: SourceText, start: number): MibModule {
  const faults: RestconfError[] = [];
  for (const rule of ['to-next-dashes', 'to-end-of-line'] satisfies CommentRule[]) {
    try {
      return parseModule(new MibScanner(source, start, rule), source);
    } catch (error) {
      if (!(error instanceof RestconfError)) throw error;
      faults.push(error);
    }
  }
  // The reading that came further is the one that the author meant.
  const { message, details } = faults.reduce((one, other) => (lineOf(other) > lineOf(one) ? other : one));
  const place = `${source.file}, line ${details.location?.line}`;
  const name = /^[\w-]*/.exec(source.text.slice(start, start + 256))?.[0] ?? '';
  throw new RestconfError('invalid-value', `The MIB ${quote(name)} cannot be read (${place}). ${message}`, details);
}

function lineOf(error: RestconfError): number {
  return error.details.location?.line ?? 0;
}

/** Module = name … BEGIN (Exports | Imports | Definition)* END */
function parseModule(scanner: MibScanner, source: SourceText): MibModule {
  const name = scanner.word();
  const imports = new Map<string, string>();
  const definitions = new Map<string, Definition>();
  scanner.skipPast('BEGIN');
  while (scanner.token !== 'END') {
    if (scanner.accept(';')) continue;
    if (scanner.accept('EXPORTS')) scanner.skipPast(';');
    else if (scanner.accept('IMPORTS')) parseImports(scanner, imports);
    else {
      const definition = parseDefinition(scanner);
      if (definition !== undefined && !definitions.has(definition.name)) definitions.set(definition.name, definition);
    }
  }
  return { name, source, imports, definitions };
}

/** Imports = IMPORTS ((name [","])* FROM name)* [";"] */
function parseImports(scanner: MibScanner, imports: Map<string, string>): void {
  let names: string[] = [];
  while (!scanner.accept(';')) {
    if (scanner.accept(',')) continue;
    if (scanner.accept('FROM')) {
      const module = scanner.word();
      for (const name of names) imports.set(name, module);
      names = [];
    } else if (names.length === 0 && startsDefinition(scanner)) return;
    else names.push(scanner.word());
  }
}

function startsDefinition(scanner: MibScanner): boolean {
  const second = scanner.peek();
  return second === '::=' || (/^[a-z]/.test(scanner.token) && (second === 'OBJECT' || MACROS.has(second)));
}

/** Definition = name (MACRO … END | "::=" [TEXTUAL-CONVENTION Clause* SYNTAX] Type | macro Clause* "::=" Value) */
function parseDefinition(scanner: MibScanner): Definition | undefined {
  const { offset } = scanner;
  if (scanner.token === '') throw scanner.unexpected('"END"');
  const name = scanner.word();
  const clauses: Clauses = { texts: new Map(), revisions: [] };
  if (scanner.accept('MACRO')) {
    scanner.skipPast('END');
    return undefined;
  }
  if (scanner.accept('::=')) {
    if (scanner.token === '{') return { name, macro: 'OBJECT IDENTIFIER', offset, clauses, value: parseValue(scanner) };
    if (!scanner.accept('TEXTUAL-CONVENTION')) clauses.syntax = parseType(scanner);
    while (clauses.syntax === undefined) parseClause(scanner, clauses);
    return { name, macro: 'TYPE', offset, clauses, value: [] };
  }
  let macro = scanner.token;
  if (scanner.accept('OBJECT')) {
    scanner.expect('IDENTIFIER');
    scanner.expect('::=');
    macro = 'OBJECT IDENTIFIER';
  } else if (CONFORMANCE_MACROS.has(macro)) {
    scanner.skipPast('::=');
  } else if (MACROS.has(macro)) {
    scanner.next();
    while (!scanner.accept('::=')) parseClause(scanner, clauses);
  } else {
    throw scanner.unexpected(`"::=" or a macro such as OBJECT-TYPE after ${quote(name)}`);
  }
  return { name, macro, offset, clauses, value: parseValue(scanner) };
}

/** Value = number | "{" (name | number | name "(" number ")")* "}" */
function parseValue(scanner: MibScanner): (string | number)[] {
  if (!scanner.accept('{')) return [nameOrNumber(scanner.word())];
  const parts: (string | number)[] = [];
  while (!scanner.accept('}')) {
    const first = scanner.word();
    if (scanner.accept('(')) {
      parts.push(nameOrNumber(scanner.word()));
      scanner.expect(')');
    } else if (!scanner.accept('.') || /^\d/.test(first)) {
      parts.push(nameOrNumber(first));
    }
  }
  return parts;
}

export function nameOrNumber(word: string): string | number {
  return /^\d+$/.test(word) ? Number(word) : word;
}
