import { quote, RestconfError } from '../../errors.js';

// Each reason is a sentence, and holds no secret.

export function unreachableError(device: string, reason: string): RestconfError {
  return new RestconfError('operation-failed', `The device ${quote(device)} cannot be reached. ${reason}`, {
    status: 503,
  });
}

export function timeoutError(device: string, timeoutMs: number): RestconfError {
  return new RestconfError('operation-failed', `The device ${quote(device)} did not answer within ${timeoutMs} ms.`, {
    status: 504,
  });
}

export function badReplyError(device: string, reason: string): RestconfError {
  return new RestconfError(
    'operation-failed',
    `The device ${quote(device)} gave a reply that cannot be used. ${reason}`,
    {
      status: 502,
    },
  );
}

const UNKNOWN_OUTCOME = 'yangway:outcome-unknown';

/** For a write that was sent, and not answered. It is never sent again. */
export function unknownOutcomeError(device: string, reason: string): RestconfError {
  const message = `It is not known whether the device ${quote(device)} has taken the edit: read the data to see. ${reason}`;
  return new RestconfError('operation-failed', message, { status: 504, appTag: UNKNOWN_OUTCOME });
}

export function isUnknownOutcome(error: unknown): boolean {
  return error instanceof RestconfError && error.details.appTag === UNKNOWN_OUTCOME;
}
