import { localName } from '../../../client/local-name.js';
import { RestconfError } from '../../../client/restconf-error.js';
import type { Place } from '../../model/place.js';
import type { Field } from './fields-of.js';

const STEP = /\/([^/[]+)((?:\[(?:'[^']*'|"[^"]*"|[^\]'"])*\])*)/g;
/** A wrong key, or entry of a leaf-list, in an edit's target gives no path. */
const WRONG_IN_TARGET = /^In the path, "([^"]+)" is wrong/;

/** The field that an error is about, if the form has it. Its path is an instance-identifier (RFC 7951 §6.11). */
export function fieldAtFault(error: unknown, place: Place, fields: readonly Field[]): Field | undefined {
  if (!(error instanceof RestconfError)) return undefined;
  if (error.path === undefined) {
    const [, name] = WRONG_IN_TARGET.exec(error.message) ?? [];
    const named = fields.filter((field) => field.kind === 'value' && localName(field.node.name) === name);
    return named.find(({ id }) => id === `/${name}`) ?? (named.length === 1 ? named[0] : undefined);
  }
  const steps = [...error.path.matchAll(STEP)].map(([, name = '', tests = '']) => ({ name, tests }));
  const isWithin = place.every(({ node, keys = [] }, index) => {
    const { name, tests = '' } = steps[index] ?? {};
    return name === node.name && keys.every((key) => tests.includes(`'${key}'`) || tests.includes(`"${key}"`));
  });
  if (!isWithin) return undefined;

  // RFC 7950 §15: for what is missing, the path is that of its parent.
  const missing = Object.entries(error.info ?? {}).flatMap(([name, value]) =>
    /^(bad-element|missing-choice)$/.test(localName(name)) ? String(value) : [],
  );
  const names = steps.slice(place.length).map(({ name }) => name);
  const bare = (path: readonly string[]): string => path.map(localName).join('/');
  const find = (path: readonly string[]): Field | undefined =>
    fields.find(({ id }) => id === `/${path.join('/')}`) ??
    fields.find(({ id }) => bare(id.split('/').slice(1)) === bare(path));
  return find([...names, ...missing.slice(0, 1)]) ?? find(names);
}
