import { planningDocument } from '../../openapi/plan-document.js';
import { readNarrowing } from '../../openapi/read-narrowing.js';
import { inSlices } from '../../work.js';
import type { Call, Methods } from '../call.js';
import type { RestconfResponse } from '../exchange.js';
import { requireAcceptedType } from '../request/media-types.js';
import { flagIn } from '../request/parse-query.js';

const TYPES = ['application/json', 'application/openapi+json', 'application/vnd.oai.openapi+json'];

/** The description of a site. It is the same for all who reach that, as its modules are. */
export const OPENAPI_RESOURCE: Methods = { GET: { parameters: ['module', 'depth', 'leaves'], run } };

async function run({ request, query, root, mount }: Call): Promise<RestconfResponse> {
  const { schema, adapter } = mount;
  const type = requireAcceptedType(request.headers, TYPES);
  const narrowing = readNarrowing(query.get('module'), query.get('depth'), flagIn(query, 'leaves'));
  const plan = await inSlices(planningDocument(schema, narrowing));
  // A gateway that is never asked does not load it.
  const { writeOpenApi } = await import('../../openapi/write-openapi.js');
  const [, device] = /^\/devices\/([^/]+)/.exec(root) ?? [];
  const body = writeOpenApi({ schema, origin: request.origin, device, abilities: adapter.abilities }, plan);
  return { status: 200, headers: { 'content-type': type }, body };
}
