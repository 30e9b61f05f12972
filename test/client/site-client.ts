import { createClient } from '../../src/client/index.js';
import { ORIGIN } from '../support/site.js';

/** A `fetch` that leads to a site of `openSite`, with no socket and no password to hash. */
export function fetchOf(site) {
  return async (url, { method, headers, body, signal }) => {
    const reply = await site.send(method, url.slice(ORIGIN.length), body, headers);
    const content = reply.events === undefined ? reply.text || null : streamOf(reply.events, signal);
    return new Response(content, { status: reply.status, headers: reply.headers });
  };
}

export const clientAt = (site, fetch = fetchOf(site)) => createClient({ url: ORIGIN, fetch });

function streamOf(feed, signal) {
  let wake = () => {};
  feed.start({ wake: () => wake(), probe: async () => {} });
  return new ReadableStream(
    {
      start(controller) {
        signal.addEventListener('abort', () => {
          feed.release();
          controller.error(signal.reason);
        });
      },
      async pull(controller) {
        let message = feed.next();
        for (; message === undefined && !feed.isEnded; message = feed.next()) {
          await new Promise((resolve) => (wake = resolve));
        }
        if (message === undefined) return controller.close();
        const data = message.text === undefined ? '' : `data: ${[...message.text].join('')}\n`;
        controller.enqueue(Buffer.from(`${data}${message.id === undefined ? '' : `id: ${message.id}\n`}\n`));
      },
    },
    { highWaterMark: 0 },
  );
}
