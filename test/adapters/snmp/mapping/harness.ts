import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadMibMapping } from '../../../../src/adapters/snmp/mapping/load-mib-mapping.js';
import { parseResourcePath } from '../../../../src/data/resource-path.js';
import { compileDeviceSchema } from '../../../../src/gateway/devices/compile-device-schema.js';
import { jsonOf } from '../../../support/data.js';
import { newFolder } from '../../../support/new-folder.js';

export const MIBS = fileURLToPath(new URL('../../../support/mibs', import.meta.url));
export const PLANT = '1.3.6.1.4.1.32473.7';
export const OLD = '1.3.6.1.4.1.32473.8';
export const IF = '1.3.6.1.2.1.2.2.1';
export const IFX = '1.3.6.1.2.1.31.1.1.1';

export const mapping = loadMibMapping(['PLANT-MIB', 'OLD-MIB'], [MIBS], compileDeviceSchema);

export const integer = (value) => ({ type: 'integer', value });
export const gauge = (value) => ({ type: 'gauge32', value });
export const counter = (value) => ({ type: typeof value === 'bigint' ? 'counter64' : 'counter32', value });
export const octets = (value) => ({ type: 'octets', value: Buffer.from(value) });

export const bindingsOf = (values) => Object.entries(values).map(([oid, value]) => ({ oid, value }));

/** Reads a path from an agent that has `values`, by OID. */
export async function read(values, path, { configOnly = false, using = mapping } = {}) {
  const asked = [];
  const scope = [path].flat().map((it) => (typeof it === 'string' ? parseResourcePath(it, using.schema) : it.steps));
  const { root, isIncomplete } = await using.read(scope, configOnly, {
    missed: new Set(),
    fetch: async (what) => {
      asked.push(what);
      const isWanted = ({ oid }) => what.get.includes(oid) || what.walk.some((column) => oid.startsWith(`${column}.`));
      return bindingsOf(values).filter(isWanted);
    },
  });
  return { root, json: jsonOf(root), isIncomplete, asked };
}

/** A path to a leaf in every entry of a list. */
export function everyEntry(list, ...names) {
  const steps = [...parseResourcePath(list, mapping.schema)];
  for (const name of names) steps.push({ schema: steps.at(-1).schema.dataChildren.find((it) => it.name === name) });
  return { steps };
}

/** Loads MIBs from a new folder that holds `files`. */
export function loadFiles(files, names = ['A-MIB'], folder = newFolder()) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return loadMibMapping(names, [folder], compileDeviceSchema);
}

export const yangOf = ({ schema }, name) => schema.modules.get(name).statement.source.text;
