import { RestconfError } from '../../../errors.js';
import type { Misfit } from '../../../mount/stored/find-misfits.js';
import { nameModules } from '../../../yang/name-modules.js';
import { writeSnapshot } from '../stored/snapshots.js';
import { type StoreAndModules, type Survey, surveyStore } from './survey-store.js';

/** It names the modules that the snapshot, and every commit after it, were written under. */
export const MODULES_KEY = 'running/modules';

export const WAITING_MISFIT =
  'A commit that waits to be confirmed cannot be kept under these modules, and must be undone.';

const MOST_LINES = 50;

/**
 * Brings the store to the present modules, if it was written under others. Only the outcome of the commits since the
 * snapshot has to fit, and that becomes the new snapshot. If it does not fit, this throws and writes nothing.
 */
export async function refitStore(options: StoreAndModules): Promise<void> {
  const { storage, schema } = options;
  const modules = nameModules(schema);
  if ((await storage.keyValue.get(MODULES_KEY)) === modules) return;
  const survey = await surveyStore(options);
  const { root, sequence, history } = survey;
  if (root === undefined) throw misfitError(survey);
  if (sequence > 0) {
    await storage.keyValue.delete(MODULES_KEY);
    await writeSnapshot(storage, { root, sequence }, history);
  }
  await storage.keyValue.put(MODULES_KEY, modules);
}

function misfitError({ misfits, waiting }: Survey): RestconfError {
  const groups = groupBySchemaNode(misfits);
  const lines = [
    'The stored configuration does not fit these modules. Nothing was changed.',
    ...(waiting.length > 0 ? [WAITING_MISFIT] : []),
    ...groups.slice(0, MOST_LINES).map(({ first: { path, shownPath = path, reason }, count }) => {
      return `At ${shownPath}${count > 1 ? `, and ${count - 1} more like it` : ''}: ${reason}`;
    }),
    ...(groups.length > MOST_LINES
      ? [`The same goes for ${groups.length - MOST_LINES} more nodes of the modules.`]
      : []),
    'If a module is missing, give it to --yang. Otherwise, start with the old modules and change that data.',
    'Or, with the same --yang and --data-dir: "yangway misfits list" names it all, and "yangway misfits remove --save FILE" moves it to a file.',
  ];
  return new RestconfError('operation-failed', lines.join('\n'), { hasLines: true });
}

function groupBySchemaNode(misfits: readonly Misfit[]): { first: Misfit; count: number }[] {
  const groups = new Map<string, { first: Misfit; count: number }>();
  for (const misfit of misfits) {
    const name = misfit.path.replace(/=[^/]*/g, '');
    const { first = misfit, count = 0 } = groups.get(name) ?? {};
    groups.set(name, { first, count: count + 1 });
  }
  return [...groups.values()];
}
