import { expect } from 'vitest';
import { LAB_URL, ORIGIN } from '../support/site.js';

export const SN = 'ietf-subscribed-notifications';
export const YP = 'ietf-yang-push';
export const STREAM = { stream: 'NETCONF' };

const selecting = (filter, datastore) => ({
  [`${YP}:datastore`]: `ietf-datastores:${datastore}`,
  [`${YP}:datastore-xpath-filter`]: filter,
});
export const periodic = (filter, timing) => ({ ...selecting(filter, 'running'), [`${YP}:periodic`]: timing });
export const onChange = (filter, timing = { 'sync-on-start': false }, datastore = 'running') => ({
  ...selecting(filter, datastore),
  [`${YP}:on-change`]: timing,
});

export const setSite = (site, text) => site.put(`${LAB_URL}/site`, { 'lab:site': text });
export const raise = (site, level, text) =>
  site.rpc('yangway:publish', { event: [{ content: { 'lab:alarm': { level, text } } }] });

export async function establish(site, input) {
  const { json, text } = await site.rpc(`${SN}:establish-subscription`, input);
  const output = json[`${SN}:output`];
  expect(output, text).toBeDefined();
  return { id: output.id, path: output['ietf-restconf-subscribed-notifications:uri'].slice(ORIGIN.length) };
}

/** Opens a subscription's URI. `take` gives all that waits, each as its name, its time and its fields. */
export async function attach(site, path) {
  const { events: feed, text } = await site.get(path);
  expect(feed, text).toBeDefined();
  feed.start({ wake() {}, async probe() {} });
  async function takeTexts() {
    await new Promise(setImmediate);
    const texts = [];
    for (let next = feed.next()?.text; next !== undefined; next = feed.next()?.text) {
      if (texts.push(typeof next === 'string' ? next : [...next].join('')) > 1000)
        throw new Error('The feed does not run dry');
    }
    return texts;
  }
  const take = async () => (await takeTexts()).map(eventOf);
  return { feed, takeTexts, take, names: async () => (await take()).map(({ name }) => name) };
}

export async function subscribe(site, input) {
  const subscription = await establish(site, input);
  return { ...subscription, ...(await attach(site, subscription.path)) };
}

/** The edits of each push-change-update, as "operation target". */
export const patchesOf = (events) =>
  events.map((event) => editsOf(event).map((edit) => `${edit.operation} ${edit.target}`));
export const editsOf = (event) => event['datastore-changes']['yang-patch'].edit;

function eventOf(text) {
  const { eventTime, ...content } = JSON.parse(text)['ietf-restconf:notification'];
  const [[name, fields]] = Object.entries(content);
  return { ...fields, name: name.split(':')[1], eventTime };
}
