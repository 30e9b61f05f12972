import type { Duplex } from 'node:stream';
import type { RestconfError } from '../../errors.js';
import type { Connection } from '../connections/connection.js';
import type { HttpContext } from '../context.js';
import type { HttpLimits } from '../limits.js';
import { headersTooBig, transportError } from '../requests/refusal.js';
import { formatRawReply } from './format-raw-reply.js';

const ENCODE_URL = '; percent-encode spaces and non-ASCII characters in the URL';
const CURE_BY_CODE: Readonly<Record<string, string>> = {
  HPE_INVALID_URL: ENCODE_URL,
  HPE_INVALID_CONSTANT: ENCODE_URL,
  HPE_INVALID_METHOD: '; use a method of HTTP, in capitals, such as GET or PATCH',
};

/** Answers what Node's HTTP/1.1 parser gave up on, and closes the connection. */
export function refuseUnparsed(
  { code = '' }: NodeJS.ErrnoException,
  socket: Duplex,
  connection: Connection,
  { service, limits, logger, counts }: HttpContext,
): void {
  const fault = faultOf(code, limits);
  // The parser fails again on each piece that follows.
  if (fault !== undefined && socket.writableEnded) return;
  // The client would take the refusal for the reply to an earlier, sound request.
  const owesReply = connection.exchanges.items().some((each) => !each.hasUnreadBody || each.response.headersSent);
  if (fault === undefined || owesReply || !socket.writable) {
    connection.destroy();
    return;
  }
  if (connection.exchanges.size === 0) {
    logger.info({ status: fault.status, address: connection.address, code }, 'Request');
    counts.countReply(undefined, fault.status, 0);
  }
  socket.end(formatRawReply(service.refuse(fault, {})));
  connection.destroyAfter(limits.lingerMs);
}

/** Undefined for a fault of the connection itself. */
function faultOf(code: string, limits: HttpLimits): RestconfError | undefined {
  if (code === 'HPE_HEADER_OVERFLOW') return headersTooBig(limits);
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') {
    const message = `The request's headers took more than ${limits.headersTimeoutMs / 1000} s to arrive; send them at once`;
    return transportError('operation-failed', 408, message);
  }
  if (!code.startsWith('HPE_')) return undefined;
  const cure = CURE_BY_CODE[code] ?? '';
  return transportError('malformed-message', 400, `The request is not well-formed HTTP/1.1 (${code})${cure}`);
}
