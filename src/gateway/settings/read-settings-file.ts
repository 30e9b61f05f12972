import { dirname, resolve } from 'node:path';
import { parseDocument } from '../../data/codecs/parse-document.js';
import { writeDocument } from '../../data/codecs/write-document.js';
import { RestconfError } from '../../errors.js';
import { readDataFile } from '../../text/read-text-file.js';
import { checkSettings } from './check-settings.js';
import type { Settings } from './settings.js';

/** A JSON file of settings, whose paths are relative to its own folder. */
export function readSettingsFile(file: string): Settings {
  // Our parser, unlike JavaScript's, says where a fault lies, and refuses a member that is given twice.
  const value: unknown = JSON.parse(writeDocument(parseDocument(readDataFile(file), 'json')));
  const settings = checkIn(file, value);
  const locate = (path: string): string => resolve(dirname(file), path);
  return {
    ...settings,
    yang: settings.yang?.map(locate),
    yangPath: settings.yangPath?.map(locate),
    mibPath: settings.mibPath?.map(locate),
    dataDir: settings.dataDir && locate(settings.dataDir),
    certs: settings.certs && locate(settings.certs),
    clientCa: settings.clientCa && locate(settings.clientCa),
  };
}

function checkIn(file: string, value: unknown): Settings {
  try {
    return checkSettings(value);
  } catch (error) {
    if (!(error instanceof RestconfError)) throw error;
    throw new RestconfError(error.tag, `${file}: ${error.message}`);
  }
}
