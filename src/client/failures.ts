import { itemsOf, memberOf, objectOf, parseJson, textOf } from './json.js';
import { type ReportedError, RestconfError } from './restconf-error.js';

/** The codes with which Node reports a certificate that it does not trust. */
const DISTRUST = /CERT|^UNABLE_TO_|^INVALID_(CA|PURPOSE)$/;
const MOST_CAUSES = 8;

/** Reads `errors` (RFC 8040 §7.1) or a `yang-patch-status` (RFC 8072 §2.3). A proxy's reply has neither. */
export function refusalOf({ status, headers }: Response, text: string): RestconfError {
  const body = parseJson(text);
  const patchStatus = memberOf(body, 'ietf-yang-patch:yang-patch-status');
  const [
    first = { tag: 'operation-failed', message: `The server replied ${status}, with no RESTCONF error.` },
    ...rest
  ] = [
    ...readErrors(memberOf(body, 'ietf-restconf:errors')),
    ...readErrors(memberOf(patchStatus, 'errors')),
    ...itemsOf(patchStatus, 'edit-status', 'edit').flatMap((edit) =>
      readErrors(memberOf(edit, 'errors')).map((error) => ({ ...error, editId: textOf(edit, 'edit-id') })),
    ),
  ];
  const seconds = Number.parseInt(headers.get('retry-after') ?? '', 10);
  return new RestconfError(status, [first, ...rest], { retryAfterMs: seconds >= 0 ? seconds * 1000 : undefined });
}

function readErrors(errors: unknown): ReportedError[] {
  return itemsOf(errors, 'error').map((error) => {
    const tag = textOf(error, 'error-tag') ?? 'operation-failed';
    return {
      type: textOf(error, 'error-type'),
      tag,
      appTag: textOf(error, 'error-app-tag'),
      path: textOf(error, 'error-path'),
      message: textOf(error, 'error-message') ?? tag,
      info: objectOf(error, 'error-info'),
    };
  });
}

export function connectionError(message: string, cause?: unknown): RestconfError {
  const deepest = causesOf(cause).at(-1);
  const reason = deepest && (deepest.message || codeOf(deepest)).trim().replace(/\.$/, '');
  const error = {
    type: 'transport',
    tag: 'operation-failed',
    message: reason ? `${message}: ${reason}.` : `${message}.`,
  };
  return new RestconfError(0, [error], cause === undefined ? {} : { cause });
}

export function malformedReply(status: number, message: string): RestconfError {
  return new RestconfError(status, [{ type: 'protocol', tag: 'malformed-message', message }]);
}

/** Whether If-Match failed. A broken `must` or `unique` is a 412 too, but has an app-tag (RFC 7950 §15). */
export function isOutdated(error: unknown): boolean {
  return error instanceof RestconfError && error.status === 412 && error.appTag === undefined;
}

/** A browser does not say so. */
export function isUntrustedCertificate(error: RestconfError): boolean {
  return causesOf(error.cause).some((cause) => DISTRUST.test(codeOf(cause)));
}

/** Node's `fetch` says only "fetch failed", and keeps the reason further down. */
function causesOf(error: unknown): Error[] {
  const causes: Error[] = [];
  for (let at = error; at instanceof Error && causes.length < MOST_CAUSES; ) {
    causes.push(at);
    at = at instanceof AggregateError ? at.errors[0] : at.cause;
  }
  return causes;
}

function codeOf(error: Error): string {
  return 'code' in error ? String(error.code) : '';
}
