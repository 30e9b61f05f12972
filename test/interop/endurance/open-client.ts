import { once } from 'node:events';
import { connect, constants } from 'node:http2';
import { Agent, request } from 'node:https';
import { connect as connectTls } from 'node:tls';
import { PASSWORD } from '../../support/program.js';

const JSON_TYPE = 'application/yang-data+json';

export const basic = (user, password = PASSWORD) => ({ authorization: `Basic ${btoa(`${user}:${password}`)}` });
export const ignore = () => {};

/**
 * A client that keeps its connections. `open` resolves when the reply's headers have come, and leaves its `body` unread.
 * `settings` are those of HTTP/2, and `maxSockets` bounds the connections of HTTP/1.1.
 */
export function openClient({ port, ca }, version, { login = basic('admin'), settings, maxSockets } = {}) {
  const place = { host: '127.0.0.1', port, ca };
  const transport = version === '2' ? overHttp2(place, settings) : overHttp1(place, maxSockets);

  function open(method, path, content, headers = {}) {
    const text = typeof content === 'object' ? JSON.stringify(content) : content;
    const type = text === undefined ? {} : { 'content-type': JSON_TYPE };
    return transport.open(method, path, { ...login, ...type, ...headers }, text);
  }

  async function send(...words) {
    const { status, headers, body } = await open(...words);
    return { status, headers, text: Buffer.concat(await body.toArray()).toString() };
  }

  /** Gives the reply's JSON, if it has any. */
  async function succeed(method, path, ...words) {
    const { status, text } = await send(method, path, ...words);
    if (status >= 300) throw new Error(`${method} ${path} got ${status}: ${text}`);
    return text.startsWith('{') ? JSON.parse(text) : undefined;
  }

  async function rpc(name, input) {
    const [module] = name.split(':');
    return (await succeed('POST', `/restconf/operations/${name}`, { [`${module}:input`]: input }))?.[
      `${module}:output`
    ];
  }
  return { ...transport, open, send, succeed, rpc };
}

function overHttp1(place, maxSockets) {
  const agent = new Agent({ keepAlive: true, maxSockets, ...place });
  return {
    async open(method, path, headers, text) {
      const sent = request({ ...place, agent, method, path, headers }).on('error', ignore);
      const [body] = await once(sent.end(text), 'response');
      body.on('error', ignore);
      return { status: body.statusCode, headers: body.headers, body, cancel: () => body.destroy() };
    },
    close: () => agent.destroy(),
  };
}

function overHttp2(place, settings) {
  const socket = connectTls({ ...place, ALPNProtocols: ['h2'] });
  const options = { settings, createConnection: () => socket, maxSessionMemory: 100 };
  const session = connect(`https://${place.host}:${place.port}`, options).on('error', ignore);
  return {
    session,
    open: (method, path, headers, text) =>
      new Promise((resolve, reject) => {
        const body = session.request({ ':method': method, ':path': path, ...headers }).end(text);
        const cancel = () => body.close(constants.NGHTTP2_CANCEL);
        body.on('response', (head) => resolve({ status: head[':status'], headers: head, body, cancel }));
        body.on('error', reject).on('close', () => reject(new Error(`${method} ${path} got no reply`)));
      }),
    close: () => session.destroy(),
  };
}
