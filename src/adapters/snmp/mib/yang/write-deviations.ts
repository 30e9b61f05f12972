import { type Holder, holdersOf } from '../model/holders-of.js';
import { isWritable, keyFor, type Mib, type MibObject } from '../model/mib.js';
import type { Yang } from './format-yang.js';
import type { Imports } from './imports.js';
import { type Place, type Step, stepsToRow, topOf } from './places.js';
import { servedSyntaxOf, writeType } from './write-type.js';

export const DEVIATIONS = 'yangway-mibs';

const DESCRIPTION = `How the gateway serves the MIBs of one device. What can be written is configuration (RFC 6643,
  section 11), indexes take all that agents give them, and a notification keeps the bindings that its MIB does not list.`;

export function writeDeviations(mibs: readonly Mib[], places: ReadonlyMap<MibObject, Place>, imports: Imports): Yang {
  const body: Yang[] = [];
  const deviate = (steps: readonly Step[], how: string, property: Yang): void => {
    body.push(['deviation', imports.path(steps), [['deviate', how, [property]]]]);
  };
  const retype = (steps: readonly Step[], object: MibObject): void => {
    deviate(steps, 'replace', writeType(servedSyntaxOf(object), 'current', imports));
  };

  const holders = holdersOf(mibs);
  const configured = new Set(holders.filter(isConfiguration).map(({ module }) => module));
  for (const module of configured) deviate([topOf(module)], 'replace', ['config', 'true']);
  for (const holder of holders.filter(({ module }) => configured.has(module))) {
    if (!isConfiguration(holder)) {
      deviate([topOf(holder.module), holder], 'add', ['config', 'false']);
      continue;
    }
    const { table, objects } = holder;
    for (const object of objects) {
      const place = places.get(object);
      if (place && !isWritable(object) && !keyFor(table?.index ?? [], object))
        deviate(place.steps, 'add', ['config', 'false']);
    }
  }
  for (const holder of holders) {
    const { table } = holder;
    if (table === undefined) continue;
    for (const { name, object } of table.index) {
      const steps = [...stepsToRow(table), { module: table.module, name }];
      const isForeign = name !== object.name || !table.columns.includes(object);
      if (object.syntax.wireType === 'oid') {
        deviate(steps, 'replace', ['type', `${imports.prefixOf('yangway-snmp')}:oid-index`]);
      } else if (isForeign && isConfiguration(holder)) {
        // Configuration cannot refer to state, and it is for the agent to say which rows there may be.
        retype(steps, object);
      }
    }
  }
  for (const [object, { steps }] of places) if (servedSyntaxOf(object) !== object.syntax) retype(steps, object);
  for (const notification of mibs.flatMap((mib) => mib.notifications)) {
    const uses: Yang = ['uses', `${imports.prefixOf('yangway-snmp')}:bindings`];
    const { status } = notification;
    body.push(['augment', imports.path([notification]), [status !== 'current' && ['status', status], uses]]);
  }

  const header: Yang[] = [
    ['yang-version', '1.1'],
    ['namespace', `urn:yangway:${DEVIATIONS}`],
    ['prefix', imports.prefixOf(DEVIATIONS)],
  ];
  return ['module', DEVIATIONS, [...header, ...imports.statements(), ['description', DESCRIPTION], ...body]];
}

function isConfiguration({ table, objects }: Holder): boolean {
  return objects.some((object) => isWritable(object) && keyFor(table?.index ?? [], object) === undefined);
}
