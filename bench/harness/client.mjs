import { once } from 'node:events';
import { connect } from 'node:http2';
import { Agent, request } from 'node:https';
import { text } from 'node:stream/consumers';

const MEDIA_TYPE = 'application/yang-data+json';
const SN = 'ietf-subscribed-notifications';
/** As wide as those of curl and browsers. */
const WINDOW = 16 * 2 ** 20;

/** One HTTP/2 connection, or a pool of HTTP/1.1 ones. Any status but a success is thrown. */
export class Client {
  #server;
  #headers;
  #session;
  #agent;

  constructor(server) {
    const { url, ca, authorization, isHttp1 } = server;
    this.#server = server;
    this.#headers = { accept: MEDIA_TYPE, ...(authorization && { authorization }) };
    if (isHttp1) this.#agent = new Agent({ ca, keepAlive: true, ALPNProtocols: ['http/1.1'] });
    else {
      this.#session = connect(url, { ca, settings: { initialWindowSize: WINDOW }, maxSessionMemory: 1024 });
      this.#session.on('error', () => {}).on('connect', () => this.#session.setLocalWindowSize(WINDOW));
    }
  }

  /** Reads the reply, and keeps none of it. */
  async send(method, path, body) {
    const { stream } = await this.#open(method, path, body);
    await once(stream.resume(), 'end');
  }

  async fetch(method, path, body) {
    const { headers, stream } = await this.#open(method, path, body);
    return { headers: { ...headers }, body: await text(stream) };
  }

  /** Gives the path of the new subscription's stream. */
  async establish(input) {
    const { body } = await this.fetch('POST', `/restconf/operations/${SN}:establish-subscription`, {
      [`${SN}:input`]: input,
    });
    return new URL(/https:[^"]+/.exec(body)[0]).pathname;
  }

  /** Opens an event stream, and tells `onEvents` how many events each piece of it ends. */
  async listen(path, onEvents) {
    const { stream } = await this.#open('GET', path, undefined, { accept: 'text/event-stream' });
    let last = '';
    stream.setEncoding('latin1').on('data', (piece) => {
      const joined = last + (piece.includes('\r') ? piece.replaceAll('\r', '') : piece);
      let count = 0;
      // A keep-alive is a colon and an empty line.
      for (
        let at = joined.indexOf('\n\n', Math.max(0, last.length - 1));
        at !== -1;
        at = joined.indexOf('\n\n', at + 2)
      ) {
        if (!':\n'.includes(joined[at - 1])) count += 1;
      }
      last = joined.slice(-2);
      if (count > 0) onEvents(count);
    });
    return stream.on('error', () => {});
  }

  close() {
    this.#session?.destroy();
    this.#agent?.destroy();
  }

  async #open(method, path, body, more) {
    const headers = { ...this.#headers, ...(body && { 'content-type': MEDIA_TYPE }), ...more };
    const bytes = body === undefined || Buffer.isBuffer(body) ? body : Buffer.from(JSON.stringify(body));
    const reply = await (this.#session ? this.#openHttp2 : this.#openHttp1).call(this, method, path, headers, bytes);
    if (reply.status >= 300) throw new Error(`${method} ${path} gave ${reply.status}: ${await text(reply.stream)}`);
    return reply;
  }

  async #openHttp2(method, path, headers, bytes) {
    const stream = this.#session.request({ ':method': method, ':path': path, ...headers }, { endStream: !bytes });
    if (bytes) stream.end(bytes);
    const [head] = await once(stream, 'response');
    return { status: head[':status'], headers: head, stream };
  }

  async #openHttp1(method, path, headers, bytes) {
    const sent = request(new URL(path, this.#server.url), { method, headers, agent: this.#agent }).end(bytes);
    const [stream] = await once(sent, 'response');
    return { status: stream.statusCode, headers: stream.headers, stream };
  }
}
