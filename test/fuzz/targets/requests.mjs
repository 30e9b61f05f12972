import { basicTokenOf, decodeBasicToken } from '../../../dist/access/basic-credentials.js';
import { normalizeTarget } from '../../../dist/http/requests/normalize-target.js';
import { originOf } from '../../../dist/http/requests/origin-of.js';
import { requireAcceptedEncoding, requireAcceptedType } from '../../../dist/restconf/request/media-types.js';
import { parsingBody } from '../../../dist/restconf/request/parse-body.js';
import { parseQuery } from '../../../dist/restconf/request/parse-query.js';
import { parseTarget } from '../../../dist/restconf/request/parse-target.js';
import { atOnce } from '../../../dist/work.js';
import { schema } from '../samples/samples.mjs';
import { tryAll } from './attempt.mjs';

const LATIN_1_BODY = Buffer.from('<a>\xe9</a>', 'latin1');

export const urls = () => ({
  samples: [
    '/data/m:top/item=a,1/options/retries?content=config&point=%2Fm%3Atop',
    'https://localhost:8443/ds/ietf-datastores:running/m:top/net=2001%3Adb8%3A%3A%2F32',
    '/data/m:top/item=b,2/reset',
    '/operations/m:reboot',
    '/yang-library-version',
  ],
  words: ['subscriptions', 'modules', 'm@2026-01-01.yang', 'row', 'target'],
  run(url) {
    const request = { url, headers: {} };
    normalizeTarget(request);
    const [path, ...query] = request.url.split('?');
    parseQuery(query.join('?'), ['content', 'point']);
    parseTarget(path, schema);
  },
});

/** The input is the value of each header in turn. */
export const headers = () => ({
  samples: [
    'application/yang-data+xml;q=0.5, text/*;charset="utf-8", */*;q=0',
    'application/xml; charset=iso-8859-1',
    '[2001:db8::1]:8443',
    'localhost',
  ],
  words: ['Basic YWRhOnPDqWNyZXQ='],
  run(value) {
    decodeBasicToken(basicTokenOf(value) ?? value);
    tryAll([
      () =>
        originOf({ request: { headers: { host: value }, rawHeaders: ['Host', value] }, connection: {}, context: {} }),
      () => requireAcceptedEncoding({ accept: value }),
      () => requireAcceptedType({ accept: value }, ['text/event-stream']),
      () =>
        atOnce(
          parsingBody({
            request: { method: 'PUT', headers: { 'content-type': value }, body: LATIN_1_BODY },
            limits: {},
          }),
        ),
    ]);
  },
});
