import { systemClock } from '../../../dist/clock.js';
import { detectEncoding } from '../../../dist/data/codecs/detect-encoding.js';
import { RestconfError } from '../../../dist/errors.js';
import { loadGatewaySchema } from '../../../dist/gateway/load-gateway-schema.js';
import { openSites } from '../../../dist/gateway/open-sites.js';
import { createService } from '../../../dist/restconf/create-service.js';
import { openSqliteStorage } from '../../../dist/storage/sqlite/open-sqlite-storage.js';
import { JSON_DATA, MODULE, parse } from '../samples/samples.mjs';
import { readBack } from './attempt.mjs';

const SN = 'ietf-subscribed-notifications';
const ESTABLISH = `POST /operations/${SN}:establish-subscription`;
const CALLER = { origin: 'https://localhost', user: 'admin', address: '127.0.0.1' };

/** A method and a URL below the root, and the body from the next line on. */
const SAMPLES = [
  `PUT /data/m:top\n${JSON_DATA}`,
  'GET /data/m:top/item=a,1?content=config',
  'POST /data/m:top?insert=before&point=%2Fm%3Atop%2Fitem%3Db%2C1\n{"m:item": [{"name": "c", "id": 2}]}',
  'PATCH /data/m:top\n<top xmlns="urn:m"><radius>2</radius><any><b>c</b></any></top>',
  `PUT /data/ietf-netconf-acm:nacm/rule-list=a\n{"rule-list": [{"name": "a", "group": ["*"],
    "rule": [{"name": "r", "action": "deny", "path": "/m:top/item[name=$USER][id='1']/peer"}]}]}`,
  'POST /operations/yangway:rollback\n{"yangway:input": {"to-commit": "1", "dry-run": true}}',
  'POST /operations/yangway:last-change\n{"yangway:input": {"target": "/m:top/item=c,2"}}',
  'DELETE /ds/ietf-datastores:running/m:top/item=c,2',
  `${ESTABLISH}\n{"${SN}:input": {"stream": "NETCONF", "stream-xpath-filter": "/m:alarm[level > 1]",
    "stop-time": "2999-01-01T00:00:00Z", "encoding": "encode-xml"}}`,
  `${ESTABLISH}\n{"${SN}:input": {"ietf-yang-push:datastore": "ietf-datastores:running",
    "ietf-yang-push:datastore-subtree-filter": {"m:top": {"item": [{"name": "a"}]}},
    "ietf-yang-push:periodic": {"period": 500, "anchor-time": "2016-12-31T23:59:60Z"}}}`,
  `POST /operations/yangway:publish\n{"yangway:input": {"event": [{"content": {"m:alarm": {"level": 2}}}]}}`,
  `POST /operations/yangway:update-state\n{"yangway:input": {"target": "/m:top", "operation": "merge",
    "value": {"m:top": {"row": [{"cell": 1}]}}}}`,
];

/** The whole of RESTCONF with no socket, which reaches the readers of positions, subscriptions and events. */
export async function requests(folder) {
  const faults = [];
  const ignore = () => undefined;
  const logger = {
    debug: ignore,
    info: ignore,
    warn: ignore,
    error: ({ err }) => faults.push(err),
    child: () => logger,
  };
  const schema = loadGatewaySchema({}, [{ file: 'm.yang', text: MODULE }]);
  const storage = await openSqliteStorage(folder);
  const sites = await openSites({ schema, storage, clock: systemClock, logger });
  const service = createService(sites, logger);

  async function run(input) {
    const [, method, url, body] = /^(\S*) ?([^\n]*)\n?(.*)$/s.exec(input);
    const headers = { 'content-type': `application/yang-data+${detectEncoding(body)}` };
    const reply = await service.handle({ ...CALLER, method, url: `/restconf${url}`, headers, body: Buffer.from(body) });
    const text = [...(reply.body ?? [])].join('');
    for (const fault of faults.splice(0)) if (!(fault instanceof RestconfError)) throw fault;
    if (text !== '' && /yang-data/.test(reply.headers['content-type'])) readBack(text, parse);
    if (reply.status >= 400) throw new RestconfError('invalid-value', text);
  }
  async function close() {
    await sites.close();
    await storage.close();
  }
  return { samples: SAMPLES, words: ['HEAD', 'OPTIONS', 'm:reboot', 'ietf-yang-library:yang-library'], run, close };
}
