import { expect, it } from 'vitest';
import { openSite } from '../support/site.js';
import { operationsOf, queryNamesOf, urlOf } from './harness.js';
import { zooSchema } from './model.js';

const VALUES = {
  node: 'zoo:zoo',
  datastore: 'ietf-datastores:running',
  rpc: 'yangway:confirm-commit',
  token: 'none',
};

/** Those of the gateway alone lie outside the service, and test/interop/openapi has them. */
async function openResources() {
  const site = await openSite({ schema: zooSchema, start: {} });
  const { json: document } = await site.get('/openapi.json?module=zoo');
  const operations = operationsOf(document)
    .filter(({ tags }) => tags[0] !== 'gateway')
    .map((operation) => ({ ...operation, url: urlOf(document, operation.template, VALUES) }));
  return { site, document, operations };
}

it('a fixed path is described with the methods that it allows', async () => {
  const { site, operations } = await openResources();
  const fixed = operations.filter(({ tags }) => tags[0] !== 'zoo');
  for (const url of new Set(fixed.map((operation) => operation.url))) {
    const { allow } = (await site.send('OPTIONS', url)).headers;
    const allowed = allow.split(', ').filter((method) => method !== 'HEAD' && method !== 'OPTIONS');
    const described = fixed.filter((operation) => operation.url === url).map(({ method }) => method.toUpperCase());
    expect([url, described.sort()]).toEqual([url, allowed.sort()]);
  }
});

it('each query parameter that is described is taken, and each that is taken is described on some path', async () => {
  const { site, document, operations } = await openResources();
  const taken = new Set();
  for (const operation of operations) {
    const { error } = await site.send(operation.method.toUpperCase(), `${operation.url}?x`);
    const names = /It takes(?:: ([^.]*)| none)/.exec(error['error-message'])[1]?.split(', ') ?? [];
    for (const name of names) taken.add(name);
    // A path with {node} also stands for lists and their entries.
    if (/\{(?:node|datastore)\}/.test(operation.template)) continue;
    const unknown = queryNamesOf(document, operation).filter((name) => !names.includes(name));
    expect([operation.operationId, unknown]).toEqual([operation.operationId, []]);
  }
  const described = new Set(operations.flatMap((operation) => queryNamesOf(document, operation)));
  expect([...taken].filter((name) => !described.has(name))).toEqual([]);
});
