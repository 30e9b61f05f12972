import { expect } from 'vitest';
import { onChange, periodic, SN, STREAM } from '../../subscriptions/harness.js';
import { HTTP_VERSIONS } from '../../support/https-client.js';
import { LAB_URL, XML_TYPE } from '../../support/site.js';
import { basic, openClient } from './open-client.js';
import { connectRaw, http1Head, statusOf } from './raw-connection.js';

const MEBIBYTE = 2 ** 20;
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const get = (query, headers) => ['GET', LAB_URL + query, undefined, headers];
const json = (content) => ['PATCH', LAB_URL, `{"lab:lab":{"extra":${content}}}`];
const xml = (content) => [
  'PATCH',
  LAB_URL,
  `<lab xmlns="urn:lab"><extra>${content}</extra></lab>`,
  { 'content-type': XML_TYPE },
];
const establish = (input) => ['POST', `/restconf/operations/${SN}:establish-subscription`, { [`${SN}:input`]: input }];
const patch = (name, content) => ['PATCH', '/restconf/data', { 'ietf-restconf:data': { [name]: content } }];
const COSTLY = 'count(//*[count(following::*) > 0]) > 0';

/** For each limit, a request that is past it, with the status and some words of its refusal. */
const REQUESTS = {
  url: [() => get(`?where=${'x'.repeat(17_000)}`), 414, '16384'],
  headers: [() => get('', { 'x-padding': 'x'.repeat(33_000) }), 431, '32768'],
  announcedBody: [() => ['PUT', LAB_URL, '', { 'content-length': 9 * MEBIBYTE }], 413, 'body'],
  jsonNesting: [() => json(`${'{"a":'.repeat(100_000)}1${'}'.repeat(100_000)}`), 400, '256'],
  xmlNesting: [() => xml('<a>'.repeat(100_000) + '</a>'.repeat(100_000)), 400, '256'],
  jsonItems: [() => json(`{"a":[${'{},'.repeat(2_000_000)}{}]}`), 413, 'in parts'],
  xmlItems: [() => xml('<a/>'.repeat(2_000_000)), 413, 'in parts'],
  members: [() => json(`{${many(100_001, (n) => `"a${n}":1`)}}`), 400, '100000'],
  namespace: [() => xml(`<a xmlns="urn:${'x'.repeat(300)}"/>`), 400, '256'],
  prefixes: [
    () =>
      xml(
        `<a ${many(2000, (n) => `xmlns:p${n}="u"`).join(' ')}>${many(2000, (n) => `<b xmlns:q${n}="u"/>`).join('')}</a>`,
      ),
    400,
    'prefix',
  ],
  xpathNesting: [() => get(`/port?where=${'('.repeat(5000)}1${')'.repeat(5000)}`), 400, '128'],
  whereSteps: [() => get(`/port?where=${encodeURIComponent(COSTLY)}`), 409, 'steps'],
  jsonpath: [() => get(`?jsonpath=$${'.a'.repeat(300)}`), 400, '512'],
  filterBytes: [
    () => establish({ ...STREAM, 'stream-xpath-filter': `/lab:alarm[text = '${'x'.repeat(17_000)}']` }),
    400,
    '16384',
  ],
  filterSteps: [() => establish(onChange(`/lab:lab[${COSTLY}]`)), 400, 'filter-unsupported'],
  period: [() => establish(periodic('/lab:lab/site', { period: 1 })), 400, 'period-unsupported'],
  password: [() => patch('yangway:users', { user: [{ name: 'x', password: 'x'.repeat(1025) }] }), 400, '1024'],
  passwords: [() => patch('yangway:users', { user: many(101, (n) => ({ name: `u${n}`, password: 'x' })) }), 413, '100'],
  streams: [() => patch('yangway:streams', { stream: many(257, (n) => ({ name: `s${n}` })) }), 412, '256'],
  devices: [
    () => patch('yangway:devices', { device: many(4097, (n) => ({ name: `d${n}`, snmp: { host: '127.0.0.1' } })) }),
    412,
    '4096',
  ],
};

export async function sendPastLimits(gateway) {
  for (const [index, [name, [make, status, words]]] of Object.entries(REQUESTS).entries()) {
    // HTTP/2 would not send less of a body than it has announced.
    const client = openClient(gateway, name === 'announcedBody' ? '1.1' : HTTP_VERSIONS[index % 2]);
    const reply = await client.send(...make()).catch((error) => ({ text: String(error) }));
    expect
      .soft({ status: reply.status, text: reply.text.slice(0, 1000) }, name)
      .toMatchObject({ status, text: expect.stringContaining(words) });
    client.close();
  }
}

/** Bodies that never end, more than there is room for. */
export async function sendEndlessBodies(gateway) {
  const chunk = `10000\r\n${' '.repeat(0x10000)}\r\n`;
  async function upload() {
    const { socket, closed } = await connectRaw(gateway);
    socket.write(http1Head(`PUT ${LAB_URL}`, { ...basic('eve'), 'transfer-encoding': 'chunked' }));
    const pump = (error) => error || socket.write(chunk, pump);
    socket.once('data', () => socket.destroy());
    pump();
    return statusOf(await closed);
  }
  // On a busy machine, the time for a body can run out first.
  for (const status of await Promise.all(many(12, upload))) expect(status).toBeOneOf([408, 413, 503]);
}

/** Bodies that are within the limits, and take some sixty times their size once they are parsed. */
export async function sendDenseBodies(gateway) {
  const client = openClient(gateway, '2', { login: basic('eve') });
  const replies = await Promise.all(many(6, () => client.send('PATCH', LAB_URL, `[${'{},'.repeat(340_000)}{}]`)));
  for (const { status } of replies) expect(status).toBeOneOf([400, 408]);
  client.close();
}

export async function subscribePastLimit(gateway, { subscriptionsPerUser }) {
  const client = openClient(gateway, '2', { login: basic('trudy') });
  const replies = await Promise.all(many(subscriptionsPerUser + 50, () => client.send(...establish(STREAM))));
  expect(replies.filter(({ status }) => status === 409)).toHaveLength(50);
  client.close();
}
