import { isObject, type JsonObject } from './json.js';
import { resourceUrl } from './resource-url.js';
import type { Server } from './server.js';

/** RFC 8040 §3.6 */
export async function invoke(
  { transport, prefix }: Server,
  operation: string,
  input: object | undefined,
  signal: AbortSignal | undefined,
): Promise<JsonObject> {
  const isAction = operation.includes('/', 1);
  const target = resourceUrl(`${prefix}/restconf/${isAction ? 'data' : 'operations'}`, operation);
  // The last step that names a module names the operation's.
  const module = [...operation.matchAll(/(?:^|\/)([^/=:]+):/g)].at(-1)?.[1];
  if (module === undefined) throw new TypeError(`Name the module, as in module:name: ${JSON.stringify(operation)}.`);
  const body = input === undefined || Object.keys(input).length === 0 ? undefined : { [`${module}:input`]: input };
  const { json } = await transport.exchange({ method: 'POST', target, body, signal });
  const [output] = isObject(json) ? Object.values(json) : [];
  return isObject(output) ? output : {};
}
