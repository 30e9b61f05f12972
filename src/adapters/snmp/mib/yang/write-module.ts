import type { Status } from '../../../../yang/schema.js';
import type { Mib, MibNotification, MibObject, Named, Registered, Table } from '../model/mib.js';
import { keyFor } from '../model/mib.js';
import { optional, type Yang } from './format-yang.js';
import type { Imports } from './imports.js';
import { type Place, statusOfRow, stepsToRow } from './places.js';
import { writeHeader } from './write-header.js';
import { leastCurrent, servedSyntaxOf, writeType } from './write-type.js';

interface Writing {
  readonly imports: Imports;
  readonly places: ReadonlyMap<MibObject, Place>;
}

/** RFC 6643 §3 to §9 */
export function writeModule(mib: Mib, writing: Writing): Yang {
  const { name } = mib.module;
  const { imports } = writing;
  imports.prefixOf('ietf-yang-smiv2');
  const containers = [
    ...mib.groups.map((group): Yang => ['container', group.name, writeLeaves(group.objects, writing)]),
    ...mib.tables.filter((table) => table.augments === undefined).map((table) => writeTable(table, writing)),
  ];
  const body: (Yang | false)[] = [
    ...mib.names.map(writeName),
    ...mib.conventions.map((convention): Yang => {
      const hint = optional('smiv2:display-hint', convention.definition.clauses.texts.get('DISPLAY-HINT'));
      const type = writeType(convention.syntax, convention.status, imports);
      return ['typedef', convention.name, [type, ...describe(convention), hint]];
    }),
    containers.length > 0 && ['container', name, [['config', 'false'], ...containers]],
    ...mib.tables.flatMap((table) => (table.augments === undefined ? [] : writeAugment(table, writing))),
    ...mib.notifications.map((notification) => writeNotification(notification, writing)),
  ];
  const linkage: Yang[] = [
    ['yang-version', '1.1'],
    ['namespace', `urn:ietf:params:xml:ns:yang:smiv2:${name}`],
    ['prefix', imports.prefixOf(name)],
    ...imports.statements(),
  ];
  return ['module', name, [...linkage, ...writeHeader(mib), ...body]];
}

function writeName(name: Registered): Yang {
  if (name.definition.macro !== 'OBJECT-IDENTITY') return ['smiv2:alias', name.name, [['smiv2:oid', name.oid]]];
  return ['identity', name.name, [['base', 'smiv2:object-identity'], ...describe(name)]];
}

function writeTable(table: Table, writing: Writing): Yang {
  const { entry, index, columns } = table;
  const status = statusOfRow(table);
  const foreign = index.filter(({ name, object }) => name !== object.name || !columns.includes(object));
  const list: Yang = [
    'list',
    entry.name,
    [
      ['key', index.map(({ name }) => name).join(' ')],
      optional('smiv2:implied', index.find(({ isImplied }) => isImplied)?.name),
      ...describe(entry, status),
      ...foreign.map(({ name, object }) => writeReference(name, object, status, writing)),
      ...writeLeaves(columns, writing),
    ],
  ];
  return ['container', table.name, [...describe(table), list]];
}

function writeAugment(table: Table, writing: Writing): Yang[] {
  const aliases = [table, table.entry].map((it): Yang => ['smiv2:alias', it.name, describe(it)]);
  const leaves = writeLeaves(table.columns, writing);
  if (leaves.length === 0) return aliases;
  const target = writing.imports.path(stepsToRow(table));
  return [...aliases, ['augment', target, [...describe(table.entry, statusOfRow(table)), ...leaves]]];
}

function writeNotification(notification: MibNotification, writing: Writing): Yang {
  const { status } = notification;
  const containers = notification.objects.map(({ name, object, index, leafName }): Yang => {
    const leaves = index.map((part) => writeReference(part.name, part.object, status, writing));
    if (keyFor(index, object) !== undefined) return ['container', name, leaves];
    const leaf = writing.places.has(object)
      ? writeReference(leafName, object, status, writing)
      : writeLeaf({ ...object, name: leafName }, status, writing);
    return ['container', name, [...leaves, leaf]];
  });
  return ['notification', notification.name, [...describe(notification), ...containers]];
}

function writeLeaves(objects: readonly MibObject[], writing: Writing): Yang[] {
  return objects.flatMap((object) => {
    const place = writing.places.get(object);
    return place === undefined ? [] : [writeLeaf(object, place.status, writing)];
  });
}

function writeLeaf(object: MibObject, status: Status, { imports }: Writing): Yang {
  const { texts } = object.definition.clauses;
  return [
    'leaf',
    object.name,
    [
      writeType(object.syntax, status, imports),
      optional('units', texts.get('UNITS')),
      ['smiv2:max-access', object.access],
      optional('smiv2:defval', texts.get('DEFVAL')?.replace(/^"(.*)"$/s, '$1')),
      ...describe(object, status),
    ],
  ];
}

/** A leafref, or else the object's own type: where it is not served, or YANG forbids the reference. */
function writeReference(name: string, object: MibObject, status: Status, { imports, places }: Writing): Yang {
  const place = places.get(object);
  const canRefer =
    place !== undefined &&
    leastCurrent(status, place.status) === status &&
    place.steps.every(({ module }) => imports.canImport(module));
  const type: Yang = canRefer
    ? ['type', 'leafref', [['path', imports.path(place.steps)]]]
    : writeType(servedSyntaxOf(object), status, imports);
  return ['leaf', name, [type, status !== 'current' && ['status', status]]];
}

function describe(named: Named | Registered, status = named.status): (Yang | false | undefined)[] {
  const { texts } = named.definition.clauses;
  return [
    status !== 'current' && ['status', status],
    optional('description', texts.get('DESCRIPTION')),
    optional('reference', texts.get('REFERENCE')),
    'oid' in named && ['smiv2:oid', named.oid],
  ];
}
