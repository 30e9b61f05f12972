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
  const path = output['ietf-restconf-subscribed-notifications:uri'].slice(ORIGIN.length);
  return { id: output.id, path, revision: output['replay-start-time-revision'] };
}

/**
 * Opens a subscription's URI. `take` reads until nothing more comes, and gives each notification as its name, its time
 * and its fields, with its `eventId` if it has one. `takeMessages` can stop after some.
 */
export async function attach(site, path, headers) {
  const { events: feed, text } = await site.get(path, headers);
  expect(feed, text).toBeDefined();
  feed.start({ wake() {}, async probe() {} });
  async function takeMessages(most = Infinity) {
    const messages = [];
    for (let idleTurns = 0; idleTurns < 8 && messages.length < most; ) {
      const message = feed.next();
      idleTurns = message === undefined ? idleTurns + 1 : 0;
      if (message === undefined) await new Promise(setImmediate);
      else
        messages.push({
          id: message.id,
          text: typeof message.text === 'object' ? [...message.text].join('') : message.text,
        });
      if (messages.length > 10_000) throw new Error('The feed does not run dry');
    }
    return messages;
  }
  const takeWithText = async (most) => (await takeMessages(most)).filter(({ text }) => text !== undefined);
  const takeTexts = async () => (await takeWithText()).map(({ text }) => text);
  const take = async (most) => (await takeWithText(most)).map(eventOf);
  return { feed, takeMessages, takeTexts, take, names: async () => (await take()).map(({ name }) => name) };
}

export async function subscribe(site, input) {
  const subscription = await establish(site, input);
  return { ...subscription, ...(await attach(site, subscription.path)) };
}

/** The edits of each push-change-update, as "operation target". */
export const patchesOf = (events) =>
  events.map((event) => editsOf(event).map((edit) => `${edit.operation} ${edit.target}`));
export const editsOf = (event) => event['datastore-changes']['yang-patch'].edit;

export function eventOf({ text, id }) {
  const { eventTime, ...content } = JSON.parse(text)['ietf-restconf:notification'];
  const [[name, fields]] = Object.entries(content);
  return { ...fields, name: name.split(':')[1], eventTime, eventId: id };
}

/** Publishes alarms whose texts count up from `first`. */
export async function raiseMany(site, first, count, stream = 'NETCONF') {
  const event = numbers(first, count).map((text) => ({ content: { 'lab:alarm': { level: 1, text } } }));
  expect((await site.rpc('yangway:publish', { stream, event })).status).toBe(204);
}

export const numbers = (first, count) => Array.from({ length: count }, (_, index) => String(first + index));

/** An alarm's text, or any other notification's name. */
export const gist = (events) => events.map(({ name, text }) => (name === 'alarm' ? text : name));

export async function defineStream(site, name, retention = {}) {
  const url = `/restconf/data/yangway:streams/stream=${encodeURIComponent(name)}`;
  expect((await site.put(url, { 'yangway:stream': [{ name, retention }] })).error).toBeUndefined();
  return url;
}

/** A time of the fake clock's first minute. */
export const second = (seconds) => new Date(Date.parse('2030-01-01T00:00:00Z') + seconds * 1000).toISOString();
