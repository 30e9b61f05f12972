import type { Mib } from '../model/mib.js';
import { identifierOf } from '../model/names.js';
import type { Yang } from './format-yang.js';

/** The name of each ifType. */
export function interfaceTypesOf(registry: Mib): Map<number, string> {
  const named = registry.conventions.find(({ name }) => name === 'IANAifType')?.syntax.namedNumbers ?? [];
  return new Map([[1, 'other'], ...[...named].map(([name, number]) => [number, identifierOf(name)] as const)]);
}

/** iana-if-type (RFC 7224) is the same registry as IANAifType-MIB, whose dates are not its revisions. */
export function writeInterfaceTypes(types: ReadonlyMap<number, string>): Yang {
  const identities = [...types.values()].map((name): Yang => ['identity', name, [['base', 'iana-interface-type']]]);
  return [
    'module',
    'iana-if-type',
    [
      ['yang-version', '1.1'],
      ['namespace', 'urn:ietf:params:xml:ns:yang:iana-if-type'],
      ['prefix', 'ianaift'],
      ['import', 'ietf-interfaces', [['prefix', 'if']]],
      ['description', 'The interface types of IANAifType-MIB.'],
      ['identity', 'iana-interface-type', [['base', 'if:interface-type']]],
      ...identities,
    ],
  ];
}
