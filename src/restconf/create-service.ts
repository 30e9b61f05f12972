import type { Logger } from 'pino';
import { quote, RestconfError } from '../errors.js';
import { isUnchangingSelection } from '../subscriptions/subscription-error.js';
import type { Method, Methods, Site, SiteMap } from './call.js';
import type { RequestHeaders, RestconfRequest, RestconfResponse, RestconfService } from './exchange.js';
import { errorReply } from './reply/error-reply.js';
import { withHeaders } from './reply/with-headers.js';
import { DATA_TYPES, PATCH_TYPES, usualEncoding } from './request/media-types.js';
import { parseQuery } from './request/parse-query.js';
import { notFound } from './request/parse-target.js';
import { readTrace } from './request/read-trace.js';
import { route } from './route.js';

const ACCEPT_PATCH = [...Object.values(DATA_TYPES), ...Object.values(PATCH_TYPES)].join(', ');

/** RFC 8040 over the gateway's own mount and those of its devices. */
export function createService(sites: SiteMap, logger: Logger): RestconfService {
  function refuse(error: unknown, headers: RequestHeaders, site = sites.own): RestconfResponse {
    // RFC 8650 gives one refusal a 500, though the gateway is not at fault.
    const isRefusal = error instanceof RestconfError && (error.status !== 500 || isUnchangingSelection(error));
    if (!isRefusal) logger.error({ err: error }, 'A request failed');
    const known =
      error instanceof RestconfError
        ? error
        : new RestconfError('operation-failed', 'The gateway met a fault of its own. Its log has the details.');
    return errorReply(known, usualEncoding(headers), site.mount.schema);
  }

  async function answer(request: RestconfRequest, site: Site): Promise<RestconfResponse> {
    const { url, method: name, user, groups, whenRevoked, address, origin } = request;
    const mark = url.includes('?') ? url.indexOf('?') : url.length;
    const methods = route(url.slice(0, mark), site);
    if (name === 'OPTIONS') return { status: 200, headers: allowing(methods) };
    const method = findMethod(methods, name);
    if (method === undefined) {
      const headers = allowing(methods);
      const message = `This resource does not allow ${quote(name)}. It allows ${headers.allow}.`;
      const error = new RestconfError('operation-not-supported', message, { type: 'protocol', status: 405 });
      return withHeaders(refuse(error, request.headers), headers);
    }
    const query = parseQuery(url.slice(mark + 1), method.parameters ?? []);
    const caller = {
      user,
      groups,
      whenRevoked,
      address,
      rootUrl: origin + site.root,
      trace: readTrace(request.headers),
    };
    const { root, mount, subscriptions, limits } = site;
    return method.run({ root, mount, subscriptions, limits, request, query, caller });
  }

  /** A device that the user may not reach looks like none. */
  function reach(name: string, request: RestconfRequest): Promise<Site> | Site {
    const door = sites.doorOf(name);
    if (door?.policy.rightsOf(request).reachesMount) return door.reach();
    throw notFound(`There is no device ${quote(name)}.`);
  }

  return {
    async handle(request): Promise<RestconfResponse> {
      let site: Site | undefined;
      try {
        const [, device] = /^\/devices\/([^/?]*)/.exec(request.url) ?? [];
        site = device === undefined ? sites.own : await reach(device, request);
        return uncached(await answer(request, site));
      } catch (error) {
        return uncached(refuse(error, request.headers, site));
      }
    },
    refuse: (error, headers) => uncached(refuse(error, headers)),
  };
}

function findMethod(methods: Partial<Record<string, Method>>, name: string): Method | undefined {
  const meant = name === 'HEAD' ? 'GET' : name;
  return Object.hasOwn(methods, meant) ? methods[meant] : undefined;
}

/** RFC 8040 §4.1 */
function allowing(methods: Methods): { allow: string; 'accept-patch'?: string } {
  const names = Object.keys(methods).flatMap((name) => (name === 'GET' ? [name, 'HEAD'] : name));
  const allow = [...names, 'OPTIONS'].join(', ');
  return methods.PATCH === undefined ? { allow } : { allow, 'accept-patch': ACCEPT_PATCH };
}

/** RFC 8040 §5.5 */
function uncached(response: RestconfResponse): RestconfResponse {
  return withHeaders(response, { 'cache-control': 'no-cache' });
}
