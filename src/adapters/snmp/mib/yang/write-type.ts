import type { Status } from '../../../../yang/schema.js';
import type { BaseType, MibObject, Syntax } from '../model/mib.js';
import type { Yang } from './format-yang.js';
import type { Imports } from './imports.js';

const [YANG, INET] = ['ietf-yang-types', 'ietf-inet-types'];

type TypeName = readonly [name: string, module?: string];

/** RFC 6643, appendix A */
const BASE_TYPES: Record<BaseType, TypeName> = {
  Integer32: ['int32'],
  Unsigned32: ['uint32'],
  Counter32: ['counter32', YANG],
  Counter64: ['counter64', YANG],
  Gauge32: ['gauge32', YANG],
  TimeTicks: ['timeticks', YANG],
  IpAddress: ['ipv4-address', INET],
  NetworkAddress: ['ipv4-address', INET],
  Opaque: ['opaque', 'ietf-yang-smiv2'],
  'OCTET STRING': ['binary'],
  'OBJECT IDENTIFIER': ['object-identifier-128', YANG],
  BITS: ['bits'],
};
const WELL_KNOWN = new Map<string, TypeName>([
  ['SNMPv2-TC:PhysAddress', ['phys-address', YANG]],
  ['SNMPv2-TC:MacAddress', ['mac-address', YANG]],
  ['SNMPv2-TC:TruthValue', ['boolean']],
  ['SNMPv2-TC:TimeStamp', ['timestamp', YANG]],
  ['RMON2-MIB:ZeroBasedCounter32', ['zero-based-counter32', YANG]],
  ['HCNUM-TC:ZeroBasedCounter64', ['zero-based-counter64', YANG]],
  ['HCNUM-TC:CounterBasedGauge64', ['gauge64', YANG]],
  ['INET-ADDRESS-MIB:InetAutonomousSystemNumber', ['as-number', INET]],
  ['INET-ADDRESS-MIB:InetVersion', ['ip-version', INET]],
  ['INET-ADDRESS-MIB:InetPortNumber', ['port-number', INET]],
  ['DIFFSERV-DSCP-TC:Dscp', ['dscp', INET]],
  ['IPV6-FLOW-LABEL-MIB:IPv6FlowLabel', ['ipv6-flow-label', INET]],
  ['URI-TC-MIB:Uri', ['uri', INET]],
]);
const STATUSES: readonly Status[] = ['current', 'deprecated', 'obsolete'];

/** The `type` statement of a leaf or a typedef. A convention that YANG forbids it to name is spelt out. */
export function writeType(syntax: Syntax, status: Status, imports: Imports): Yang {
  const { convention, namedNumbers, displayHint, base } = syntax;
  const named = ([name, module]: TypeName, isRestricted: boolean): Yang => [
    'type',
    module === undefined ? name : `${imports.prefixOf(module)}:${name}`,
    [isRestricted && restrictionOf(syntax)],
  ];
  if (convention !== undefined) {
    const isRestricted = syntax.ranges !== convention.syntax.ranges;
    const wellKnown = WELL_KNOWN.get(`${convention.module}:${convention.name}`);
    if (wellKnown !== undefined) return named(wellKnown, isRestricted);
    const isOwn = convention.module === imports.module;
    const canName = isOwn ? leastCurrent(status, convention.status) === status : imports.canImport(convention.module);
    if (canName) return named([convention.name, convention.module], isRestricted);
  }
  if (namedNumbers === undefined) return named(displayHint === undefined ? BASE_TYPES[base] : ['string'], true);
  const [type, member, number] = base === 'BITS' ? ['bits', 'bit', 'position'] : ['enumeration', 'enum', 'value'];
  return ['type', type, [...namedNumbers].map(([name, value]) => [member, name, [[number, String(value)]]])];
}

/** A size is a length only where each octet is a character. */
function restrictionOf({ ranges, wireType, displayHint }: Syntax): Yang | undefined {
  if (ranges === undefined || (displayHint !== undefined && !/^\d+a$/.test(displayHint))) return undefined;
  const text = ranges.map(({ min, max }) => (min === max ? min : `${min}..${max}`)).join(' | ');
  return [wireType === 'octets' || wireType === 'opaque' ? 'length' : 'range', text];
}

/** Real agents number their interfaces beyond the 2³¹ − 1 that IF-MIB allows, and describe them in more than 64 octets. */
export function servedSyntaxOf({ module, name, syntax }: MibObject): Syntax {
  if (module !== 'IF-MIB') return syntax;
  if (name === 'ifAlias') return { ...syntax, convention: undefined, ranges: undefined };
  if (name !== 'ifIndex') return syntax;
  return { ...syntax, base: 'Unsigned32', convention: undefined, ranges: [{ min: 1n, max: 2n ** 32n - 1n }] };
}

export function leastCurrent(...statuses: Status[]): Status {
  return STATUSES.findLast((status) => statuses.includes(status)) ?? 'current';
}
