import { branchNode } from '../../../data/node.js';
import { joinKeys } from '../../../yang/instance-path.js';
import type { Schema } from '../../../yang/schema.js';
import { formatInstanceIdentifier } from '../../../yang/values/format-instance-identifier.js';
import type { Reading } from '../../device/device-session.js';
import type { Translation } from '../mib/translate-mibs.js';
import type { MibMapping } from '../mib-mapping.js';
import { bindingsFor } from './bindings-for.js';
import { findPrefix } from './find-prefix.js';
import { foreseeEdits } from './foresee-edits.js';
import { layOut } from './layout.js';
import { Notifications } from './notifications.js';
import { readSections } from './reading/read-sections.js';
import { Survey } from './reading/survey.js';
import { InterfacesView } from './standard/interfaces-view.js';
import { readSystem } from './standard/read-system.js';

/** `schema` is what the translation's modules compile to. */
export function createMapping({ mibs, interfaceTypes, warnings, secrets }: Translation, schema: Schema): MibMapping {
  const sections = layOut(schema, mibs);
  const byBranch = new Map(sections.map((section) => [section.branch, section]));
  const byOid = new Map(
    sections
      .toReversed()
      .flatMap((section) => section.columns.map(({ object, leaf }) => [object.oid, { section, leaf }])),
  );
  const interfaces = new InterfacesView(schema, interfaceTypes);
  const notifications = new Notifications(schema, mibs, secrets);
  return {
    schema,
    warnings,

    async read(scope, configOnly, source): Promise<Reading> {
      const survey = new Survey(source);
      const standardScope = configOnly ? [] : scope;
      const buildSections = readSections(sections, scope, configOnly, survey);
      const buildSystem = readSystem(schema, standardScope, survey);
      const buildInterfaces = interfaces.read(standardScope, survey);
      await survey.round();
      const tops = [...(await buildSections()), buildSystem()];
      return {
        root: branchNode(schema.root, [...tops, ...(await buildInterfaces())]),
        isIncomplete: survey.isIncomplete,
        ...(survey.isCutShort && { isCutShort: true }),
      };
    },

    foresee: (before, edits) => foreseeEdits(byBranch, before, edits),

    bindingsFor: (changes) => bindingsFor(byBranch, changes),

    pathOf(oid): string | undefined {
      const prefix = findPrefix(byOid, oid) ?? '';
      const found = byOid.get(prefix);
      const keys = found?.section.index.decode(oid.slice(prefix.length + 1));
      if (found === undefined || keys === undefined) return undefined;
      const { path, branch } = found.section;
      const key = keys.length === 0 ? undefined : joinKeys(keys.map(({ text }) => text));
      return formatInstanceIdentifier([...path.with(-1, { schema: branch, key }), { schema: found.leaf }]);
    },

    notificationOf: (trap, eventTime) => ({ eventTime, root: notifications.rootOf(trap) }),
  };
}
