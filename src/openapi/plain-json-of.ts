import { jsonFormOf } from '../yang/values/json-form.js';
import type { Value } from '../yang/values/value.js';

/** RFC 7951 §6 */
export function plainJsonOf({ type, text }: Value): unknown {
  switch (jsonFormOf(type)) {
    case 'string':
      return text;
    case 'number':
      return Number(text);
    case 'boolean':
      return text === 'true';
    case 'empty':
      return [null];
  }
}
