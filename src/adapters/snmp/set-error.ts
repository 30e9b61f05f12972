import { type ErrorTag, quote, RestconfError } from '../../errors.js';
import { unknownOutcomeError } from '../device/device-errors.js';
import type { ErrorStatus } from './wire/error-status.js';

type Refusal = Exclude<ErrorStatus, 'noError' | 'undoFailed'>;

/** RFC 3416 §4.2.5. A v1 agent says noSuchName and badValue for several of these (RFC 3584 §4.4). */
const MEANINGS: Record<Refusal, readonly [ErrorTag, string]> = {
  tooBig: ['too-big', 'The edit does not fit in one of its messages. Make it in smaller parts.'],
  noSuchName: ['access-denied', 'It lacks the object, or does not let these credentials write it.'],
  badValue: ['invalid-value', 'It does not take this value.'],
  readOnly: ['access-denied', 'It does not let the object be written.'],
  genErr: ['operation-failed', 'It gives no reason.'],
  noAccess: ['access-denied', 'It does not let these credentials write the object.'],
  wrongType: ['invalid-value', 'It wants another type than the MIB gives.'],
  wrongLength: ['invalid-value', 'It does not take a value of this length.'],
  wrongEncoding: ['invalid-value', 'It does not take the value as it was encoded.'],
  wrongValue: ['invalid-value', 'It does not take this value.'],
  noCreation: ['invalid-value', 'It cannot create this instance.'],
  inconsistentValue: ['invalid-value', 'The value does not agree with its other values at present.'],
  resourceUnavailable: ['resource-denied', 'It lacks the resources.'],
  commitFailed: ['operation-failed', 'It failed to carry the edit out, and has undone it.'],
  authorizationError: ['access-denied', 'It does not let these credentials write.'],
  notWritable: ['access-denied', 'It does not let the object be written.'],
  inconsistentName: ['invalid-value', 'It cannot create this instance at present.'],
};

/** For a SET that the agent has answered with an error. */
export function setError(
  device: string,
  status: Exclude<ErrorStatus, 'noError'>,
  path: string | undefined,
): RestconfError {
  if (status === 'undoFailed') {
    return unknownOutcomeError(device, 'It failed part of the way, and could not undo the rest (undoFailed).');
  }
  const [tag, meaning] = MEANINGS[status];
  const message = `The device ${quote(device)} has refused the edit with ${status}. ${meaning}`;
  return new RestconfError(tag, message, { appTag: `snmp:${status}`, ...(path === undefined ? {} : { path }) });
}
