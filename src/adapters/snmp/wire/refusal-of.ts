import { ResponseInvalidCode, type ResponseInvalidError } from 'net-snmp';

/** A v3 agent has turned a message away unread. */
export interface Refusal {
  readonly reason: string;
  /** Whether discovery may mend it, as after a reboot. */
  readonly isOutOfStep: boolean;
}

const CLOCK = 'The agent does not keep to the time that it states (notInTimeWindow).';

/** RFC 3414 §3.2, by net-snmp's words, since it gives them all one code. */
const REFUSALS = new Map<string, Refusal>([
  ['Not In Time Window', { reason: CLOCK, isOutOfStep: true }],
  ['Unknown Engine ID', { reason: 'The agent has changed its engine ID (unknownEngineID).', isOutOfStep: true }],
  ['Unknown User Name', { reason: 'The agent does not know the user (unknownUserName).', isOutOfStep: false }],
  [
    'Unsupported Security Level',
    {
      reason: 'The agent has other authentication or privacy settings for the user (unsupportedSecLevel).',
      isOutOfStep: false,
    },
  ],
  [
    'Wrong Digest (incorrect password, community or key)',
    { reason: 'The authentication password or protocol is wrong (wrongDigest).', isOutOfStep: false },
  ],
  ['Decryption Error', { reason: 'The privacy password or protocol is wrong (decryptionError).', isOutOfStep: false }],
]);

/** Undefined for any other error. net-snmp's errors may hold secrets, so nothing of one is passed on. */
export function refusalOf(error: ResponseInvalidError): Refusal | undefined {
  if (error.code === ResponseInvalidCode.ENotInTimeWindow) return { reason: CLOCK, isOutOfStep: true };
  if (error.code === ResponseInvalidCode.EUnexpectedReport) {
    return { reason: 'The agent turns requests away with a Report. The context may be wrong.', isOutOfStep: false };
  }
  return REFUSALS.get(error.message);
}
