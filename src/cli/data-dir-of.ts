import { readSettingsFile } from '../gateway/settings/read-settings-file.js';
import { USUAL_SETTINGS } from '../gateway/settings/settings.js';

export interface StoreOptions {
  readonly dataDir?: string;
  readonly config?: string;
}

export function dataDirOf({ dataDir, config }: StoreOptions): string {
  const fromFile = config === undefined ? {} : readSettingsFile(config);
  return dataDir ?? fromFile.dataDir ?? USUAL_SETTINGS.dataDir;
}
