import type { Requester } from '../requester.js';
import { editContentOf } from './edit-content-of.js';
import type { Plan } from './positions.js';

/** RFC 6241 §7.2. A device with a candidate is written through it, even if running can be written too. */
export function editConfigOf(plan: Plan, requester: Requester): string {
  const target = `<target><${requester.has('candidate:1.0') ? 'candidate' : 'running'}/></target>`;
  const option = requester.has('rollback-on-error:1.0') ? '<error-option>rollback-on-error</error-option>' : '';
  return `<edit-config>${target}${option}<config>${editContentOf(plan, requester.schema)}</config></edit-config>`;
}
