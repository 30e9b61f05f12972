import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { WAITING_MISFIT } from '../adapters/local/refitting/refit-store.js';
import { removeMisfits } from '../adapters/local/refitting/remove-misfits.js';
import { type Survey, surveyStore } from '../adapters/local/refitting/survey-store.js';
import { initialData } from '../gateway/initial-data.js';
import { loadGatewaySchema } from '../gateway/load-gateway-schema.js';
import { readSettingsFile } from '../gateway/settings/read-settings-file.js';
import { type Settings, USUAL_SETTINGS } from '../gateway/settings/settings.js';
import { withStoppedStore } from '../gateway/with-stopped-store.js';
import { bareJson } from '../mount/stored/bare-json.js';
import { BareTree } from '../mount/stored/bare-tree.js';
import { writeNewFile } from '../storage/sqlite/files.js';
import type { Storage } from '../storage/storage.js';
import { printable } from './format-diagnostic.js';

interface MisfitOptions extends Pick<Settings, 'yang' | 'yangPath' | 'dataDir'> {
  readonly config?: string;
}

export function list(options: MisfitOptions): Promise<void> {
  return withMisfits(options, async (survey) => print(survey));
}

export function remove({ save, ...options }: MisfitOptions & { readonly save: string }): Promise<void> {
  return withMisfits(options, async (survey, storage) => {
    writeNewFile(resolve(save), (draft) => writeFileSync(draft, `${JSON.stringify(toSave(survey), null, 2)}\n`));
    await removeMisfits(storage, survey, Date.now());
    print(survey);
    console.log(`That is now in ${resolve(save)}, and no longer in the configuration.`);
  });
}

function withMisfits(
  { config, ...options }: MisfitOptions,
  work: (survey: Survey, storage: Storage) => Promise<void>,
): Promise<void> {
  const settings = { ...(config === undefined ? {} : readSettingsFile(config)), ...options };
  const schema = loadGatewaySchema(settings);
  return withStoppedStore(settings.dataDir ?? USUAL_SETTINGS.dataDir, async (storage) => {
    const survey = await surveyStore({ schema, storage, initial: initialData(schema) });
    if (survey.root === undefined) await work(survey, storage);
    else console.log('All the stored configuration fits these modules.');
  });
}

function print({ misfits, waiting }: Survey): void {
  if (waiting.length > 0) console.log(WAITING_MISFIT);
  for (const { path, shownPath = path, reason } of misfits) console.log(`${shownPath}\t${printable(reason)}`);
}

function toSave({ misfits, waiting }: Survey): object {
  const undone = waiting
    .flatMap(({ changes }) => changes)
    .map(({ rows, ...change }) => ({ ...change, ...(rows && bareJson(BareTree.of(rows).root)) }));
  return { removed: misfits.map(({ path, reason, node }) => ({ path, reason, ...bareJson(node) })), undone };
}
