import { Duplex } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { MOST_OUTSTANDING, MOST_WAITING } from '../../../../src/adapters/netconf/rpc/request-queue.js';
import { RpcClient } from '../../../../src/adapters/netconf/rpc/rpc-client.js';
import { FakeClock } from '../../../support/fake-clock.js';

const hello = (base) =>
  `<hello><capabilities><capability> urn:ietf:params:netconf:base:${base} </capability></capabilities></hello>]]>]]>`;

function open(first = hello('1.0')) {
  const sent = [];
  const clock = new FakeClock();
  const channel = new Duplex({ read() {}, write: (bytes, _, done) => done(null, sent.push(String(bytes))) });
  channel.push(first);
  const opening = RpcClient.open(channel, { name: 'r1', clock, timeoutMs: 1000, mostReplyBytes: 200 });
  const reply = (id, content = '<ok/>') => channel.push(`<rpc-reply message-id="${id}">${content}</rpc-reply>]]>]]>`);
  return { opening, sent, clock, channel, reply };
}
const outcomeOf = (promise) =>
  promise.then(
    () => 200,
    ({ status }) => status,
  );

describe('RpcClient', () => {
  it('changes the framing straight after the hello', async () => {
    const { opening, sent, channel } = open(`${hello('1.1')}\n#15\n<notifi`);
    const client = await opening;
    const heard = new Promise((resolve) => client.onNotification(resolve));
    channel.push('cation/>\n##\n');
    expect(await heard).toMatchObject({ name: 'notification' });
    client.exchange('<é/>');
    expect(sent[1]).toBe('\n#79\n<rpc message-id="1" xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><é/></rpc>\n##\n');
  });

  it.each([
    [hello('2.0'), 502],
    ['Welcome!]]>]]>', 502],
    ['<rpc-reply/>]]>]]>', 502],
    ['x'.repeat(300), 502],
    ['<hello>', 504],
  ])('gives up on a device that starts with %j', async (first, status) => {
    const { opening, clock, channel } = open(first);
    const outcome = outcomeOf(opening);
    await clock.advance(1000);
    expect([await outcome, channel.destroyed, clock.pending]).toEqual([status, true, 0]);
  });

  it('gives netconfd time to read the hello before the first request', async () => {
    const { opening, clock, sent } = open(
      hello('1.0').replace('<capability>', '<capability>http://netconfcentral.org/ns/yuma-ncx</capability>$&'),
    );
    opening.then((client) => client.exchange('<get/>'));
    await clock.advance(249);
    expect(sent).toHaveLength(1);
    await clock.advance(1);
    expect(sent).toHaveLength(2);
  });

  it('bounds what is outstanding and what waits, and lets the steps of a write go first', async () => {
    const { opening, sent, reply, clock } = open();
    const client = await opening;
    const outcomes = Array.from({ length: MOST_OUTSTANDING + MOST_WAITING + 1 }, () => outcomeOf(client.rpc('<get/>')));
    expect(await outcomes.at(-1)).toBe(503);
    expect(sent).toHaveLength(1 + MOST_OUTSTANDING);
    reply(2);
    expect(await outcomes[1]).toBe(200);
    expect(sent).toHaveLength(2 + MOST_OUTSTANDING);
    outcomeOf(client.exchange('<unlock/>', { isUrgent: true }));
    expect(sent.at(-1)).toContain('<unlock/>');
    await clock.advance(1000);
    expect([await outcomes.at(-2), clock.pending]).toEqual([504, 0]);
  });

  it('times each request from the reply before it, and ends the session when one is late', async () => {
    const { opening, reply, clock } = open();
    const client = await opening;
    const outcomes = [1, 2, 3].map(() => outcomeOf(client.rpc('<get/>')));
    for (const id of [1, 2]) {
      await clock.advance(999);
      reply(id);
    }
    await clock.advance(1000);
    expect(await Promise.all(outcomes)).toEqual([200, 200, 504]);
    expect((await client.ended).message).toBe('The device "r1" did not answer within 1000 ms.');
  });

  it.each([['<data><a></data>'], ['x'.repeat(500)]])('fails only the request whose reply is %j', async (content) => {
    const { opening, reply } = open();
    const client = await opening;
    const outcomes = [1, 2].map(() => outcomeOf(client.rpc('<get/>')));
    reply(1, content);
    reply(2);
    expect(await Promise.all(outcomes)).toEqual([502, 200]);
  });

  it('takes an error without an id for the oldest request', async () => {
    const { opening, channel } = open();
    const outcome = outcomeOf((await opening).rpc('<get/>'));
    channel.push('<rpc-reply><rpc-error><error-tag>too-big</error-tag></rpc-error></rpc-reply>]]>]]>');
    expect(await outcome).toBe(413);
  });

  it.each(['<rpc-reply message-id="9"/>', '<notification><a></notification>', '\0'])(
    'ends the session on %j',
    async (text) => {
      const { opening, channel } = open();
      const outcome = outcomeOf((await opening).rpc('<get/>'));
      channel.push(`${text}]]>]]>`);
      expect([await outcome, channel.destroyed]).toEqual([502, true]);
    },
  );
});
