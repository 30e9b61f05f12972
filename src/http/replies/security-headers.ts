import { IncomingMessage, type OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import helmet, { type HelmetOptions } from 'helmet';

/** An IP address, a name with no dot, or one under a domain that is kept for local use. */
const LOCAL_HOST = /^(?:\[.*\]|[\d.]+|[^.]*|.*\.(?:localhost|local|test))\.?(?::\d*)?$/i;

/** Helmet's usual policy lets in inline styles, and styles and fonts from any host. The console needs neither. */
const CONTENT_SECURITY_POLICY = {
  useDefaults: false,
  directives: {
    defaultSrc: ["'self'"],
    imgSrc: ["'self'", 'data:'],
    objectSrc: ["'none'"],
    baseUri: ["'none'"],
    formAction: ["'self'"],
    frameAncestors: ["'self'"],
  },
};

const FOR_LOCAL_HOSTS = headersOf({ strictTransportSecurity: false });
const FOR_OTHER_HOSTS = headersOf({ strictTransportSecurity: { includeSubDomains: false } });

/**
 * A browser applies HSTS to every port of a name, so on a developer's machine it would shut off all the other servers
 * that speak plain HTTP. It is sent for other names only, and never for their subdomains.
 */
export function securityHeadersFor({ headers }: Pick<IncomingMessage, 'headers'>): Readonly<OutgoingHttpHeaders> {
  return LOCAL_HOST.test(headers.host ?? '') ? FOR_LOCAL_HOSTS : FOR_OTHER_HOSTS;
}

/** With these options helmet's headers depend on no request, so it is asked once and not for each reply. */
function headersOf(options: HelmetOptions): OutgoingHttpHeaders {
  const request = new IncomingMessage(new Socket());
  const response = new ServerResponse(request);
  helmet({ ...options, contentSecurityPolicy: CONTENT_SECURITY_POLICY })(request, response, (error) => {
    if (error !== undefined) throw error;
  });
  return { ...response.getHeaders() };
}
