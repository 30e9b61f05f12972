import { describe, expect, test } from 'vitest';
import { HTTP_VERSIONS } from '../support/https-client.js';
import { FakeFeed, start } from './harness.js';

describe.each(HTTP_VERSIONS)('over HTTP/%s', (version) => {
  async function send(...messages) {
    const feed = new FakeFeed();
    const reader = await (await start({ version, handle: () => feed.reply })).client.listen('/x');
    feed.push(...messages);
    feed.end();
    return { isWhole: await reader.ended, text: reader.text };
  }

  test('an id follows the data of its event, and stands alone where there is none', async () => {
    const sent = await send({ text: 'a\nb', id: '1' }, 'c', { id: '2' }, {}, { text: ['d', '\ne'], id: '3' });
    const text = 'data: a\ndata: b\nid: 1\n\ndata: c\n\nid: 2\n\ndata: d\ndata: e\nid: 3\n\n';
    expect(sent).toEqual({ isWhole: true, text });
  });

  test('an event that fails in the middle never gives its id', async () => {
    function* pieces() {
      yield 'x'.repeat(200_000);
      throw new Error('broken');
    }
    const { isWhole, text } = await send({ text: pieces(), id: '1' });
    expect([isWhole, text.replace(/x+/, 'x')]).toEqual([false, 'data: x']);
  });

  test('an id cannot forge a field', async () => {
    expect(await send({ text: 'a', id: '1\ndata: forged' })).toEqual({ isWhole: false, text: '' });
  });

  test('Last-Event-ID passes a preflight and reaches the service', async () => {
    const origin = 'https://app.example.net';
    const { client, as, requests } = await start({ version, corsOrigins: [origin] });
    const asked = { 'access-control-request-method': 'GET', 'access-control-request-headers': 'last-event-id' };
    await as()
      .options('/x')
      .set({ origin, ...asked })
      .expect(204)
      .expect('access-control-allow-headers', 'last-event-id');
    await client.get('/x').set({ origin, 'Last-Event-ID': '7' }).expect('access-control-allow-origin', origin);
    expect(requests).toMatchObject([{ headers: { 'last-event-id': '7' } }]);
  });
});
