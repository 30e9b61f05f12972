import { expect, onTestFinished } from 'vitest';
import { openSites } from '../../../src/gateway/open-sites.js';
import { createAccess } from '../../../src/gateway/users/create-access.js';
import { createService } from '../../../src/restconf/create-service.js';
import { openSqliteStorage } from '../../../src/storage/sqlite/open-sqlite-storage.js';
import { FakeClock } from '../../support/fake-clock.js';
import { labSchema } from '../../support/lab.js';
import { newFolder } from '../../support/new-folder.js';
import { recordingLogger } from '../../support/recording-logger.js';
import { JSON_TYPE } from '../../support/site.js';
import { start } from '../harness.js';

export const DATA = '/restconf/data';
export const USERS = `${DATA}/yangway:users`;
const SN = 'ietf-subscribed-notifications';

/** The whole gateway on a fake clock, with the users admin and ada. `anyone` sends no credentials. */
export async function startWithAccess(options) {
  const clock = new FakeClock();
  const { logger } = recordingLogger();
  const storage = await openSqliteStorage(newFolder());
  onTestFinished(() => storage.close());
  const { accounts, authenticator, wrap } = createAccess(storage.keyValue, clock, logger);
  authenticator.trust(options.clientCa ?? []);
  const sites = await openSites({ schema: labSchema, storage, clock, logger, wrap });
  onTestFinished(() => sites.close());
  await accounts.ensureAdmin('root');
  const service = createService(sites, logger);
  const requests = [];
  const handle = (request) => {
    requests.push(request);
    return service.handle(request);
  };
  const listener = await start({ ...options, authenticator, service: { ...service, handle } });
  const admin = listener.as('admin', 'root');
  const anyone = listener.as();
  const merge = (data) => admin.patch(DATA).type(JSON_TYPE).send({ 'ietf-restconf:data': data });
  await merge({ 'yangway:users': { user: [{ name: 'ada', password: 'secret' }] } }).expect(204);

  /** Who the service takes a request to be from, or why it is refused. */
  async function whoIs(request) {
    const { status, body } = await request;
    return status === 401 ? body['ietf-restconf:errors'].error[0]['error-message'] : requests.at(-1).user;
  }

  const subscribe = (client, headers = {}) =>
    client
      .post(`/restconf/operations/${SN}:establish-subscription`)
      .set(headers)
      .type(JSON_TYPE)
      .send({ [`${SN}:input`]: { stream: 'NETCONF' } });

  async function openStream(client, headers = {}) {
    const stream = await client.listen(uriIn(await subscribe(client, headers).expect(200)), headers);
    expect(stream.status).toBe(200);
    return stream;
  }

  return { ...listener, requests, clock, authenticator, admin, anyone, merge, whoIs, subscribe, openStream };
}

export const uriIn = ({ body }) => body[`${SN}:output`]['ietf-restconf-subscribed-notifications:uri'];

export async function expectTerminated(stream) {
  expect([await stream.next(), await stream.ended]).toEqual([expect.stringContaining('subscription-terminated'), true]);
}
