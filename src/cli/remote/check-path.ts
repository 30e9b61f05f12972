import { parseSteps } from '../../client/parse-steps.js';
import { resourceUrl } from '../../client/resource-url.js';
import { quote } from '../../errors.js';
import { asCall, wrongCall } from './failures.js';

/** RFC 8040 §3.5.3.1 */
const NAME = /^([a-z_][\w.-]*:)?[a-z_][\w.-]*$/i;

/** Refuses what cannot be a path, before anyone is asked for a password. */
export function checkPath(path: string): void {
  if (/^\w+:\/\//.test(path)) throw wrongCall('Give the path after /data, and the gateway in --url.');
  if (/^\/?restconf\//.test(path)) throw wrongCall('The path starts after /restconf/data.');
  if (/^[^=]*\[/.test(path)) throw wrongCall(`Write a list's entry as name=key, not as in XPath: ${quote(path)}.`);
  asCall(() => resourceUrl('', path));
  const steps = asCall(() => parseSteps(path));
  const stray = steps.find(({ name }, index) => !NAME.test(name) && steps[index - 1]?.keys !== undefined);
  if (stray !== undefined) throw wrongCall(`${quote(stray.name)} is no node's name. In a key, write a slash as %2F.`);
}
