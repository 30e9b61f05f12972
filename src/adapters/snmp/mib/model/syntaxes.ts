import { quote } from '../../../../errors.js';
import type { SnmpValue } from '../../mib-mapping.js';
import { parseDisplayHint } from '../syntax/display-hint.js';
import type { Definition, MibModule, Range, WrittenType } from '../syntax/mib-module.js';
import type { BaseType, Convention, Syntax } from './mib.js';
import { DefinitionFault, type Found, identifierOf, type Names, namedOf } from './names.js';

const INT32 = { min: -(2n ** 31n), max: 2n ** 31n - 1n };
const UINT32 = { min: 0n, max: 2n ** 32n - 1n };
const SIZES = { min: 0n, max: 65535n };

const BASES: Record<BaseType, readonly [wireType: SnmpValue['type'], limits?: Range]> = {
  Integer32: ['integer', INT32],
  Unsigned32: ['gauge32', UINT32],
  Counter32: ['counter32', UINT32],
  Counter64: ['counter64', { min: 0n, max: 2n ** 64n - 1n }],
  Gauge32: ['gauge32', UINT32],
  TimeTicks: ['timeticks', UINT32],
  IpAddress: ['ip-address'],
  NetworkAddress: ['ip-address'],
  Opaque: ['opaque', SIZES],
  'OCTET STRING': ['octets', SIZES],
  'OBJECT IDENTIFIER': ['oid'],
  BITS: ['octets'],
};
const OTHER_NAMES = new Map<string, BaseType>([
  ['INTEGER', 'Integer32'],
  ['Counter', 'Counter32'],
  ['Gauge', 'Gauge32'],
  ['UInteger32', 'Unsigned32'],
  ['BIT STRING', 'BITS'],
  ['ObjectName', 'OBJECT IDENTIFIER'],
]);
/** SMIv1 modules define these for themselves, with no way to say what they mean. */
const REDEFINED = new Set(['DisplayString', 'MacAddress', 'PhysAddress', 'RowStatus', 'TruthValue']);
const LONGEST_CHAIN = 32;
const MOST_BITS = 8 * 1024;

export class Syntaxes {
  readonly #names: Names;
  readonly #conventions = new Map<Definition, Convention>();

  constructor(names: Names) {
    this.#names = names;
  }

  resolve(module: MibModule, written: WrittenType | undefined, depth = 0): Syntax {
    if (written === undefined) throw new DefinitionFault('it has no SYNTAX');
    const base = baseTypeOf(written.name);
    if (base !== undefined) return refine(plainSyntax(base), written);
    const convention = this.conventionOf(this.#findType(module, written.name), depth + 1);
    return refine({ ...convention.syntax, convention }, written);
  }

  conventionOf(found: Found, depth = 0): Convention {
    const { module, definition } = found;
    const known = this.#conventions.get(definition);
    if (known !== undefined) return known;
    if (definition.macro !== 'TYPE') throw new DefinitionFault(`${quote(definition.name)} is not a type`);
    if (depth > LONGEST_CHAIN) throw new DefinitionFault('its type is defined in a circle');
    let syntax = this.resolve(module, definition.clauses.syntax, depth);
    const displayHint = definition.clauses.texts.get('DISPLAY-HINT');
    if (syntax.base === 'OCTET STRING' && displayHint !== undefined && parseDisplayHint(displayHint) !== undefined) {
      syntax = {
        ...syntax,
        displayHint,
        convention: displayHint === syntax.displayHint ? syntax.convention : undefined,
      };
    }
    if (definition.name === 'RowStatus' && syntax.namedNumbers !== undefined) syntax = { ...syntax, isRowStatus: true };
    const convention = { ...namedOf(found), syntax };
    this.#conventions.set(definition, convention);
    return convention;
  }

  #findType(module: MibModule, name: string): Found {
    const found = this.#names.find(module, name);
    const standard = REDEFINED.has(name) ? this.#names.findStandard(name) : undefined;
    return standard !== undefined && isSameType(found.definition, standard.definition) ? standard : found;
  }
}

function isSameType({ clauses }: Definition, standard: Definition): boolean {
  const [own, theirs] = [clauses.syntax, standard.clauses.syntax];
  if (own?.name !== theirs?.name || clauses.texts.has('DISPLAY-HINT')) return false;
  return [...(own?.namedNumbers ?? [])].every(([name, number]) => theirs?.namedNumbers?.get(name) === number);
}

export function baseTypeOf(name: string): BaseType | undefined {
  // The keys of BASES are the base types.
  return Object.hasOwn(BASES, name) ? (name as BaseType) : OTHER_NAMES.get(name);
}

export function plainSyntax(base: BaseType): Syntax {
  const none = { convention: undefined, namedNumbers: undefined, ranges: undefined, displayHint: undefined };
  return { base, wireType: BASES[base][0], ...none, isRowStatus: false };
}

function refine(parent: Syntax, { namedNumbers, ranges }: WrittenType): Syntax {
  if (namedNumbers !== undefined && (parent.base === 'BITS' || /32$/.test(parent.base))) {
    const usable = usableNumbers(namedNumbers, parent.base === 'BITS');
    if (usable.size > 0) return { ...parent, convention: undefined, ranges: undefined, namedNumbers: usable };
  }
  if (parent.base === 'BITS' && parent.namedNumbers === undefined) return plainSyntax('OCTET STRING');
  if (ranges === undefined || parent.namedNumbers !== undefined) return parent;
  // INTEGER (0..4294967295) is not allowed, and is common.
  const isUnsigned =
    ranges.every(({ min }) => min >= 0n) && ranges.some(({ max }) => max > INT32.max && max <= UINT32.max);
  const base = parent.base === 'Integer32' && isUnsigned ? 'Unsigned32' : parent.base;
  const tidy = tidyRanges(ranges, BASES[base][1]);
  if (tidy.length === 0) return parent;
  const isNarrower = tidy.every(({ min, max }) => parent.ranges?.some((it) => it.min <= min && max <= it.max) ?? true);
  return {
    ...parent,
    base,
    ranges: tidy,
    convention: isNarrower && base === parent.base ? parent.convention : undefined,
  };
}

/** Of two names for one number, the first. */
function usableNumbers(written: ReadonlyMap<string, number>, isBits: boolean): Map<string, number> {
  const [least, most] = isBits ? [0, MOST_BITS] : [INT32.min, INT32.max];
  const names = new Map<number, string>();
  for (const [name, number] of written) {
    if (number >= least && number <= most && !names.has(number)) names.set(number, isBits ? identifierOf(name) : name);
  }
  return new Map([...names].map(([number, name]) => [name, number]));
}

function tidyRanges(ranges: readonly Range[], limits: Range | undefined): Range[] {
  if (limits === undefined) return [];
  const tidy: Range[] = [];
  for (const range of ranges.toSorted((one, other) => Number(one.min - other.min))) {
    let { min, max } = range;
    if (min < limits.min) min = limits.min;
    if (max > limits.max) max = limits.max;
    const last = tidy.at(-1);
    if (min > max) continue;
    if (last === undefined || min > last.max) tidy.push({ min, max });
    else if (max > last.max) tidy[tidy.length - 1] = { min: last.min, max };
  }
  return tidy;
}
