import { isOutdated, isUntrustedCertificate } from '../../client/failures.js';
import type { RestconfError } from '../../client/index.js';
import { memberOf, objectOf } from '../../client/json.js';
import { CommandFailure, EXIT } from '../command-failure.js';
import { escapeControls } from './showing/escape-controls.js';

export function wrongCall(message: string): CommandFailure {
  return new CommandFailure(EXIT.wrongCall, `yangway: error: ${escapeControls(message)}\n`);
}

/** The client throws these for arguments that make no sense. */
export function asCall<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof URIError) throw wrongCall('The path is not percent-encoded UTF-8. Write a "%" itself as %25.');
    throw error instanceof TypeError ? wrongCall(error.message) : error;
  }
}

/** A line for each error. */
export function failureOf(error: RestconfError): CommandFailure {
  const advice = adviceOn(error);
  const lines = error.errors.map(({ message, path, info }) => {
    const hint = Object.values(info ?? {})
      .map((each) => memberOf(objectOf(each), 'filter-failure-hint'))
      .find((each) => typeof each === 'string' && !message.includes(each));
    const text = [message, hint, path && `(at ${path})`].filter(Boolean).join(' ');
    return `yangway: error: ${escapeControls(text)}${advice}\n`;
  });
  return new CommandFailure(statusOf(error), lines.join(''));
}

function adviceOn(error: RestconfError): string {
  if (!isUntrustedCertificate(error) || error.message.includes('expired')) return '';
  return error.message.includes('altnames')
    ? ' Use one of those names, or start the gateway with --host-name.'
    : " Name the gateway's ca.pem with --ca or YANGWAY_CA.";
}

function statusOf(error: RestconfError): number {
  const { status, tag } = error;
  if (status === 404) return EXIT.notFound;
  if ([401, 403, 429].includes(status)) return EXIT.notAllowed;
  if ([0, 502, 503, 504].includes(status)) return EXIT.unreachable;
  return isOutdated(error) || tag === 'in-use' || tag === 'lock-denied' ? EXIT.conflict : EXIT.failed;
}
