import { once } from 'node:events';
import { connect } from 'node:http2';
import { onTestFinished } from 'vitest';
import { slowLink } from '../../support/slow-link.mjs';
import { AUTHORIZATION, ca, FakeFeed, start } from '../harness.js';

/** One HTTP/2 connection through a relay. `arrivals` has every chunk in order, as `{ name, text }`. */
export async function sharedConnection({ bytesPerSecond = Infinity, limits = {} } = {}) {
  const replies = new Map();
  const server = await start({ handle: (request) => replies.get(request.url)(request), limits });
  const link = await slowLink(server.port, bytesPerSecond);
  const session = connect(link.url, { ca }).on('error', () => {});
  onTestFinished(() => {
    session.destroy();
    link.close();
  });
  const arrivals = [];

  async function get(name, handle) {
    replies.set(`/${name}`, handle);
    const stream = session.request({ ':path': `/${name}`, authorization: AUTHORIZATION }).on('error', () => {});
    const reader = { stream, text: '' };
    stream.setEncoding('utf8').on('data', (text) => {
      reader.text += text;
      arrivals.push({ name, text });
    });
    const [head] = await once(stream, 'response');
    return Object.assign(reader, { status: head[':status'] });
  }

  async function listen(key, priority = {}) {
    const feed = new FakeFeed({ key, ...priority });
    return Object.assign(await get(key, () => feed.reply), { feed });
  }

  /** The bytes of `name` that came before the last of `other`. */
  function bytesBeforeEndOf(other, name) {
    const end = arrivals.findLastIndex((arrival) => arrival.name === other);
    const before = arrivals.slice(0, end).filter((arrival) => arrival.name === name);
    return before.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0);
  }
  return { server, link, session, arrivals, get, listen, bytesBeforeEndOf };
}

export const messages = (count, length, letter = 'x') => Array(count).fill(letter.repeat(length));
