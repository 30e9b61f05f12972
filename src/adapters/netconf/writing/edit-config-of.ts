import type { Transition } from '../../../mount/datastore-adapter.js';
import type { Requester } from '../requester.js';
import { editContentOf } from './edit-content-of.js';

/** RFC 6241 §7.2. A device with a candidate is written through it, even if running can be written too. */
export function editConfigOf(transition: Pick<Transition, 'changes' | 'after'>, requester: Requester): string {
  const target = `<target><${requester.has('candidate:1.0') ? 'candidate' : 'running'}/></target>`;
  const option = requester.has('rollback-on-error:1.0') ? '<error-option>rollback-on-error</error-option>' : '';
  return `<edit-config>${target}${option}<config>${editContentOf(transition, requester.schema)}</config></edit-config>`;
}
