import { setImmediate as nextTurn } from 'node:timers/promises';
import { RestconfError } from '../../../errors.js';
import type { FeatureChoices } from '../../../yang/modules/features.js';
import type { Schema } from '../../../yang/schema.js';
import type { LinkContext } from '../../device/device-session.js';
import { describeFault } from './describe-fault.js';
import type { Gathering } from './gather-modules.js';
import type { ModuleText } from './module-text.js';
import { protocolRpcsOf } from './protocol-rpcs-of.js';

export interface Compilation {
  readonly schema: Schema;
  /** Why each module is left out, by its name. */
  readonly leftOut: ReadonlyMap<string, string>;
}

const MOST_BROKEN_MODULES = 100;

/** Leaves out each module that is missing or will not compile, with those that need it, until the rest compiles. */
export async function compileWhatWorks(
  { implemented, texts, missing }: Gathering,
  features: FeatureChoices,
  compile: LinkContext['compile'],
  base: Schema,
): Promise<Compilation> {
  const withoutRpcs = protocolRpcsOf(texts);

  /** Adds the modules that need one that is left out, and gives the rest. The gateway has some of its own to lend. */
  function spread(leftOut: Map<string, string>): ModuleText[] {
    for (let before = -1; before < leftOut.size; ) {
      before = leftOut.size;
      for (const { owner, needs } of texts) {
        const lack = needs.find(({ name }) => leftOut.has(name) && !base.modules.has(name));
        if (lack !== undefined && !leftOut.has(owner)) leftOut.set(owner, `It needs "${lack.name}".`);
      }
    }
    return texts.filter(({ owner }) => !leftOut.has(owner));
  }

  async function attempt(leftOut: Map<string, string>): Promise<Schema | RestconfError> {
    await nextTurn();
    const rest = spread(leftOut);
    const sources = rest.filter((text) => implemented.has(text)).map(({ source }) => source);
    const imports = rest.filter((text) => !implemented.has(text)).map(({ source }) => source);
    try {
      return compile({ sources, imports, features, withoutRpcs });
    } catch (error) {
      if (error instanceof RestconfError) return error;
      throw error;
    }
  }

  /** For a fault that shows in none of the device's files: the first module with which it comes. */
  async function search(leftOut: ReadonlyMap<string, string>): Promise<string | undefined> {
    const names = [...new Set(texts.map(({ owner }) => owner))].filter((name) => !leftOut.has(name));
    let [good, bad] = [0, names.length];
    while (bad - good > 1) {
      const middle = (good + bad) >> 1;
      const result = await attempt(new Map([...leftOut, ...names.slice(middle).map((name) => [name, ''] as const)]));
      if (result instanceof RestconfError) bad = middle;
      else good = middle;
    }
    return names[bad - 1];
  }

  const leftOut = new Map(missing);
  for (let broken = 0; ; broken += 1) {
    const result = await attempt(leftOut);
    if (!(result instanceof RestconfError)) return { schema: result, leftOut };
    const file = result.details.location?.file;
    const named = texts.find(({ source, owner }) => source.file === file && !leftOut.has(owner));
    const culprit = named?.owner ?? (await search(leftOut));
    if (culprit === undefined) throw result;
    if (broken === MOST_BROKEN_MODULES) {
      const message = `More than ${MOST_BROKEN_MODULES} of the device's modules will not compile. ${describeFault(result)}`;
      throw new RestconfError('operation-failed', message, { status: 502 });
    }
    leftOut.set(culprit, describeFault(result));
  }
}
