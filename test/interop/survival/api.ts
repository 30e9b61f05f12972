import { readFileSync } from 'node:fs';
import { connect } from 'node:http2';
import { httpsClient } from '../../support/https-client.js';
import { PASSWORD } from '../../support/program.js';

/** The admin's requests to a served gateway, on one connection. One that gets no reply has no `status`. */
export function apiOf({ url, caFile }) {
  const ca = readFileSync(caFile);
  const session = connect(url, { ca }).on('error', () => {});
  session.unref();
  const authorization = `Basic ${btoa(`admin:${PASSWORD}`)}`;

  function send(method, path, body = undefined, type = 'yang-data') {
    if (session.destroyed) return Promise.resolve({});
    const types = body === undefined ? {} : { 'content-type': `application/${type}+json` };
    const stream = session.request({ ':method': method, ':path': path, authorization, ...types });
    const reply = { status: undefined, text: '' };
    stream.on('response', (head) => (reply.status = head[':status']));
    stream.setEncoding('utf8').on('data', (text) => (reply.text += text));
    stream.on('error', () => {});
    if (!stream.writableEnded) stream.end(JSON.stringify(body));
    return new Promise((resolve) => stream.on('close', () => resolve(reply)));
  }

  async function get(path) {
    const { status, text } = await send('GET', path);
    if (status !== 200) throw new Error(`GET ${path} gave ${status}: ${text}`);
    return JSON.parse(text);
  }

  const { listen } = httpsClient({ url, ca, version: '2', user: 'admin', password: PASSWORD });
  return {
    send,
    get,
    /** Resumes after an event, or else replays all. */
    follow: (stream, after = undefined) =>
      listen(
        `/restconf/streams/${stream}/json?resumable&start-time=2000-01-01T00:00:00Z`,
        after && { 'last-event-id': after },
      ),
    publish: (stream, notes) =>
      send('POST', '/restconf/operations/yangway:publish', {
        'yangway:input': { stream, event: notes.map((note) => ({ content: { 'ledger:note': note } })) },
      }),
  };
}

/** The whole events that a reader has had so far, without those that only mark the end of a replay. */
export function eventsOf({ text }) {
  return text
    .split('\n\n')
    .slice(0, -1)
    .flatMap((block) => {
      const data = Array.from(block.matchAll(/^data: ?(.*)$/gm), ([, line]) => line).join('\n');
      if (data === '' || data.includes(':replay-completed"')) return [];
      return { id: /^id: ?(.*)$/m.exec(block)?.[1], ...JSON.parse(data)['ietf-restconf:notification'] };
    });
}

/** Publishes a mark, and gives the events up to and with it. */
export async function readToEnd(api, stream, reader) {
  const mark = { publisher: 'mark', text: crypto.randomUUID() };
  const { status, text } = await api.publish(stream, [mark]);
  if (status !== 204 || reader.status !== 200) throw new Error(`No replay: ${status} ${text} ${reader.text}`);
  for (let data = ''; !data.includes(mark.text); ) {
    data = await reader.next(30_000);
    if (data === undefined) throw new Error(`The stream ended: ${reader.text.slice(-500)}`);
  }
  return eventsOf(reader);
}
