import type { Clauses } from './mib-module.js';
import type { MibScanner } from './mib-scanner.js';
import { parseType, parseTypeName } from './parse-type.js';

const TEXTS = new Set(['CONTACT-INFO', 'DISPLAY-HINT', 'LAST-UPDATED', 'ORGANIZATION', 'REFERENCE', 'UNITS']);

/** Reads one clause of any macro. Vendors mind neither their order, nor which version of the SMI has them. */
export function parseClause(scanner: MibScanner, clauses: Clauses): void {
  const keyword = scanner.token;
  const { texts, revisions } = clauses;
  const revision = revisions.at(-1);
  if (TEXTS.has(keyword)) {
    scanner.next();
    texts.set(keyword, scanner.text());
  } else if (scanner.accept('DESCRIPTION')) {
    if (revision === undefined) texts.set(keyword, scanner.text());
    else revision.description = scanner.text();
  } else if (scanner.accept('REVISION')) {
    revisions.push({ date: scanner.text() });
  } else if (scanner.accept('SYNTAX')) {
    clauses.syntax = parseType(scanner);
  } else if (scanner.accept('ACCESS') || scanner.accept('MAX-ACCESS')) {
    texts.set('MAX-ACCESS', scanner.word().toLowerCase());
  } else if (scanner.accept('STATUS')) {
    texts.set(keyword, scanner.word().toLowerCase());
  } else if (scanner.accept('ENTERPRISE')) {
    texts.set(keyword, scanner.token === '{' ? scanner.braces().join(' ') : scanner.word());
  } else if (scanner.accept('DEFVAL') || scanner.accept('AUGMENTS')) {
    texts.set(keyword, scanner.braces().join(' ').replaceAll(' ,', ','));
  } else if (scanner.accept('OBJECTS') || scanner.accept('VARIABLES')) {
    clauses.objects = scanner.braces().filter((token) => token !== ',');
  } else if (scanner.accept('INDEX')) {
    clauses.index = parseIndex(scanner);
  } else {
    throw scanner.unexpected('a clause, such as DESCRIPTION');
  }
}

/** Index = "{" ([IMPLIED] name [","])* "}", where SMIv1 allows the name of a type. */
function parseIndex(scanner: MibScanner): Clauses['index'] {
  const parts = [];
  scanner.expect('{');
  while (!scanner.accept('}')) {
    if (scanner.accept(',')) continue;
    const isImplied = scanner.accept('IMPLIED');
    parts.push({ name: parseTypeName(scanner), isImplied });
  }
  return parts;
}
