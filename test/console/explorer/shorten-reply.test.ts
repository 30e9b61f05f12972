import { expect, it } from 'vitest';
import { shortenReply } from '../../../src/console/explorer/shorten-reply.js';

it('a short reply keeps its text and its headers', async () => {
  const reply = await shortenReply(new Response('{"é": 1}', { headers: { etag: '"7"' } }));
  expect([await reply.text(), reply.headers.get('etag')]).toEqual(['{"é": 1}', '"7"']);
});

it('an endless reply is cut, and says so first', async () => {
  const endless = new ReadableStream({ pull: (stream) => stream.enqueue(Buffer.alloc(50_000, 'x')) });
  const [note, text] = (await (await shortenReply(new Response(endless))).text()).split('\n\n');
  expect([note, text.length]).toEqual([expect.stringContaining('stopped after 131072 characters'), 131_072]);
});
