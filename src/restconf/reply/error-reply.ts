import type { Encoding } from '../../data/document.js';
import type { RestconfError } from '../../errors.js';
import type { Schema } from '../../yang/schema.js';
import type { RestconfResponse } from '../exchange.js';
import { DATA_TYPES } from '../request/media-types.js';
import { type Outline, writeOutline } from './outline.js';

/** RFC 8040 §7.1 */
export function errorReply(error: RestconfError, encoding: Encoding, schema: Schema): RestconfResponse {
  const body = writeOutline(errorsOutline(error, 'ietf-restconf'), encoding, schema);
  return { status: error.status, headers: { 'content-type': DATA_TYPES[encoding] }, body: [body] };
}

/** The `errors` container, in the namespace of the module that uses its grouping. */
export function errorsOutline(error: RestconfError, module: string): Outline {
  const all = [error, ...(error.details.others ?? [])];
  return { module, name: 'errors', value: all.map((each) => errorOutline(each, module)) };
}

function errorOutline({ tag, message, details }: RestconfError, module: string): Outline {
  const fields = {
    'error-type': details.type ?? 'application',
    'error-tag': tag,
    'error-app-tag': details.appTag,
    'error-path': details.path === undefined || details.path === '/' ? undefined : { path: details.path },
    'error-message': message,
    'error-info': details.info?.length ? details.info : undefined,
  };
  const members = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : { module, name, value },
  );
  return { module, name: 'error', value: members, isEntry: true };
}
