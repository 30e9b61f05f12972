import { isElement, textOf } from '../../../data/codecs/xml/xml-content.js';
import type { XmlElement } from '../../../data/document.js';
import { type ErrorInfo, isErrorTag, quote, RestconfError } from '../../../errors.js';
import type { Schema } from '../../../yang/schema.js';
import { BASE_NAMESPACE, childrenNamed, textOfChild, YANG_NAMESPACE } from './elements.js';
import { errorPathOf } from './error-path-of.js';

const MOST_ERRORS = 100;
const MOST_INFO_MEMBERS = 16;
const DEEPEST_INFO = 3;
const LONGEST_TEXT = 2000;
const ERROR_TYPES = ['transport', 'rpc', 'protocol', 'application'] as const;
const MODULES_OF_PROTOCOL: ReadonlyMap<string, string> = new Map([
  [BASE_NAMESPACE, 'ietf-netconf'],
  [YANG_NAMESPACE, 'yang'],
]);
/** RFC 7950 §15. Their tag is `operation-failed`, but the fault is the request's. */
const CONSTRAINT_TAGS = ['data-not-unique', 'too-many-elements', 'too-few-elements', 'must-violation'];

/** RFC 6241 §4.3: the first error of a reply, with the others in it. Undefined if it has none, or only warnings. */
export function errorOfReply(reply: XmlElement, device: string, schema?: Schema): RestconfError | undefined {
  // Some devices put their errors within an element of their own, such as `commit-results`.
  const wrapped = reply.content
    .filter(isElement)
    .filter(({ name }) => name !== 'data')
    .flatMap((child) => childrenNamed(child, 'rpc-error'));
  const [first, ...others] = [...childrenNamed(reply, 'rpc-error'), ...wrapped]
    .filter((element) => textOfChild(element, 'error-severity') !== 'warning')
    .slice(0, MOST_ERRORS)
    .map((element) => errorOf(element, device, schema));
  if (first === undefined || others.length === 0) return first;
  return new RestconfError(first.tag, first.message, { ...first.details, others });
}

function errorOf(element: XmlElement, device: string, schema: Schema | undefined): RestconfError {
  const field = (name: string): string | undefined => textOfChild(element, name)?.slice(0, LONGEST_TEXT);
  const writtenTag = field('error-tag') ?? '';
  const tag = isErrorTag(writtenTag) ? writtenTag : 'operation-failed';
  const appTag = field('error-app-tag');
  const [pathElement] = childrenNamed(element, 'error-path');
  const path = pathElement && schema && errorPathOf(pathElement, schema);
  const unreadPath = path === undefined ? field('error-path') : undefined;
  const words = field('error-message') ?? (writtenTag || 'it gave no reason');
  const message = `The device ${quote(device)} refused: ${words}${unreadPath ? ` (at ${unreadPath})` : ''}`;
  const isConstraint = tag === 'operation-failed' && CONSTRAINT_TAGS.includes(appTag ?? '');
  return new RestconfError(tag, message, {
    type: ERROR_TYPES.find((type) => type === field('error-type')),
    status: isConstraint ? 412 : undefined,
    appTag,
    path,
    info: childrenNamed(element, 'error-info')
      .slice(0, 1)
      .flatMap((info) => infoWithin(info, schema, 1)),
  });
}

/** JSON has no name for a member whose namespace is that of no module, so those are left out. */
function infoWithin(parent: XmlElement, schema: Schema | undefined, depth: number): ErrorInfo[] {
  if (depth > DEEPEST_INFO) return [];
  return parent.content
    .filter(isElement)
    .slice(0, MOST_INFO_MEMBERS)
    .flatMap((member) => {
      const module =
        MODULES_OF_PROTOCOL.get(member.namespace) ?? schema?.modulesByNamespace.get(member.namespace)?.name;
      return module === undefined ? [] : { module, name: member.name, value: infoValueOf(member, schema, depth) };
    });
}

function infoValueOf(member: XmlElement, schema: Schema | undefined, depth: number): ErrorInfo['value'] {
  if (member.content.some(isElement)) return infoWithin(member, schema, depth + 1);
  const path = schema !== undefined && member.name === 'non-unique' ? errorPathOf(member, schema) : undefined;
  return path === undefined ? textOf(member.content).trim().slice(0, LONGEST_TEXT) : { path };
}
