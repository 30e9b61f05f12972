import { expect, onTestFinished } from 'vitest';
import { protocolLinks } from '../../src/gateway/devices/protocol-links.js';
import { openSites } from '../../src/gateway/open-sites.js';
import { SecretKeys } from '../../src/gateway/secrets/secret-keys.js';
import { createService } from '../../src/restconf/create-service.js';
import { openSqliteStorage } from '../../src/storage/sqlite/open-sqlite-storage.js';
import { FakeClock } from './fake-clock.js';
import { labSchema, START } from './lab.js';
import { newFolder } from './new-folder.js';
import { recordingLogger } from './recording-logger.js';

export const JSON_TYPE = 'application/yang-data+json';
export const XML_TYPE = 'application/yang-data+xml';
export const ORIGIN = 'https://gateway.test';
const USERS = { 'yangway:users': { user: [{ name: 'admin' }] } };
export const LAB_URL = '/restconf/data/lab:lab';

/** Each key is one byte, repeated. */
export const keysOf = (...bytes) =>
  new SecretKeys({ keys: bytes.map((byte) => Buffer.alloc(32, byte)), misfit: 'No key fits.' });

/**
 * The whole gateway but for its sockets, on a real store and a fake clock, for the length of one test. To `restart` is to
 * open the store again with nothing closed, as after a crash.
 */
export async function openSite({ start = { 'lab:lab': START }, ...options } = {}) {
  const storage = await openSqliteStorage(newFolder());
  onTestFinished(() => storage.close());
  const usual = { schema: labSchema, secretKeys: keysOf(1), linkTo: protocolLinks([]) };
  const site = await openOn({ ...usual, storage, clock: new FakeClock(), ...options });
  if (start !== null)
    expect((await site.put('/restconf/data', { 'ietf-restconf:data': { ...USERS, ...start } })).status).toBe(204);
  return site;
}

async function openOn(options) {
  const { logger, logs } = recordingLogger();
  const sites = await openSites({ ...options, logger });
  onTestFinished(() => sites.close());
  const restart = (changes) => openOn({ ...options, clock: options.clock.successor(), ...changes });
  return {
    ...sites.own,
    ...clientOf(createService(sites, logger), { user: 'admin' }),
    ...options,
    sites,
    logs,
    restart,
  };
}

/** A body that is an object goes as JSON, and one that is a string as XML, unless the headers say otherwise. */
export function clientOf(service, login) {
  async function send(method, url, content, headers = {}) {
    const isPlain = typeof content === 'string' || content instanceof Uint8Array;
    const body = Buffer.from(isPlain ? content : (JSON.stringify(content) ?? ''));
    const type = content === undefined ? {} : { 'content-type': isPlain ? XML_TYPE : JSON_TYPE };
    const request = {
      method,
      url,
      body,
      headers: { ...type, ...headers },
      ...login,
      address: '192.0.2.1',
      origin: ORIGIN,
    };
    const reply = await service.handle(request);
    const text = [...(reply.body ?? [])].flat().join('');
    const json = reply.headers['content-type']?.endsWith('json') ? JSON.parse(text) : undefined;
    return { ...reply, text, json, error: json?.['ietf-restconf:errors']?.error[0] };
  }
  return {
    send,
    as: (user, more) => clientOf(service, { user, ...more }),
    get: (url, headers) => send('GET', url, undefined, headers),
    delete: (url, headers) => send('DELETE', url, undefined, headers),
    post: (...rest) => send('POST', ...rest),
    put: (...rest) => send('PUT', ...rest),
    patch: (...rest) => send('PATCH', ...rest),
    rpc: (name, input) => send('POST', `/restconf/operations/${name}`, { [`${name.split(':')[0]}:input`]: input }),
  };
}

/** What matters in a refusal, to be compared whole. */
export const refusalOf = ({ status, error }) => [status, error?.['error-tag'], error?.['error-message']];
