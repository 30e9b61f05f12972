import { pipeline } from 'node:stream/promises';
import { compileDeviceSchema } from '../gateway/devices/compile-device-schema.js';
import { loadGatewaySchema } from '../gateway/load-gateway-schema.js';
import { readSettingsFile } from '../gateway/settings/read-settings-file.js';
import { type Settings, USUAL_SETTINGS } from '../gateway/settings/settings.js';
import { planningDocument, USUAL_BOUND } from '../openapi/plan-document.js';
import { readNarrowing } from '../openapi/read-narrowing.js';
import { writeOpenApi } from '../openapi/write-openapi.js';
import { atOnce } from '../work.js';
import type { Schema } from '../yang/schema.js';

interface OpenApiOptions extends Pick<Settings, 'yang' | 'yangPath'> {
  readonly config?: string;
  readonly module?: string;
  readonly depth?: string;
  readonly leaves?: boolean;
  readonly device?: string;
  readonly server?: string;
}

/** No other request waits for this process, so a depth that is asked for is given. */
const NO_BOUND = { paths: Infinity, nodes: Infinity };

export async function openapi({
  config,
  module,
  depth,
  leaves,
  device,
  server,
  ...given
}: OpenApiOptions): Promise<void> {
  const settings: Settings = { ...(config === undefined ? {} : readSettingsFile(config)), ...given };
  const narrowing = readNarrowing(module, depth, leaves ?? false);
  const schema = device === undefined ? loadGatewaySchema(settings) : deviceSchemaOf(settings);
  const plan = atOnce(planningDocument(schema, narrowing, depth === undefined ? USUAL_BOUND : NO_BOUND));
  if (depth === undefined && !plan.isWhole) {
    process.stderr.write(
      `yangway: these modules are large, so the document stops at a depth of ${plan.depth}. ` +
        'Choose some with --module, or give a --depth.\n',
    );
  }
  const origin = server ?? settings.publicUrl ?? `https://${settings.listen ?? USUAL_SETTINGS.listen}`;
  const pieces = writeOpenApi({ schema, origin, device, abilities: { edit: true, confirm: true } }, plan, true);
  await pipeline(pieces, process.stdout, { end: false }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

function deviceSchemaOf({ yang, yangPath = [], features = {} }: Settings): Schema {
  return compileDeviceSchema({ paths: yang, searchPaths: yangPath, features: new Map(Object.entries(features)) });
}
