import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import ssh2 from 'ssh2';
import { onTestFinished } from 'vitest';
import { USUAL_PARSING_LIMITS } from '../../src/data/codecs/parsing/limits.js';
import { parseXml } from '../../src/data/codecs/xml/parse-xml.js';
import { NetconfServer } from './netconf-device-server.js';

const BASE = 'urn:ietf:params:xml:ns:netconf:base:1.0';
export const EVENTS = 'urn:ietf:params:xml:ns:yang:ietf-netconf-notifications';
export const USUAL_CAPABILITIES = [
  'candidate:1.0',
  'rollback-on-error:1.0',
  'confirmed-commit:1.1',
  'notification:1.0',
  'interleave:1.0',
];

export function newKey(type = 'ec') {
  const { privateKey } = generateKeyPairSync(type, { namedCurve: 'P-256', modulusLength: 2048 });
  const text = privateKey.export({ type: type === 'ec' ? 'sec1' : 'pkcs1', format: 'pem' });
  const parsed = ssh2.utils.parseKey(text);
  return { text, line: `${parsed.type} ${parsed.getPublicSSH().toString('base64')}` };
}

/**
 * A NETCONF device on 127.0.0.1 that lasts as long as the test. `faults` maps the name of an operation to what happens
 * in its place. That is given `{ answer, cut, write }`, and its result, if any, is the content of the reply.
 */
export async function startNetconfDevice(options = {}) {
  const {
    capabilities = USUAL_CAPABILITIES,
    modules = [],
    base = '1.1',
    method = 'password',
    hostKeys = [newKey()],
  } = options;
  const { userKey, algorithms, mostChannels = Infinity } = options;
  const uris = [
    `urn:ietf:params:netconf:base:${base}`,
    ...capabilities.map((name) => `urn:ietf:params:netconf:capability:${name}`),
    'urn:lab?module=lab',
    'urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring',
    ...modules,
  ];
  const sockets = new Set();
  const device = {
    host: '127.0.0.1',
    username: 'operator',
    password: 'the-device-password',
    hostKey: hostKeys[0].line,
    server: new NetconfServer(),
    sessions: new Set(),
    faults: {},
    /** Each with its `name`, `text` and `session`. */
    requests: [],
    /** The method of each attempt. */
    logins: [],
    connections: 0,
    handshakes: 0,
    notify(content) {
      const text = `<notification xmlns="urn:ietf:params:xml:ns:netconf:notification:1.0"><eventTime>2030-01-01T00:00:00Z</eventTime>${content}</notification>`;
      for (const session of device.sessions) if (session.isSubscribed) session.send(text);
    },
    callHome: (port) => adopt(connect(port, '127.0.0.1')),
    cut() {
      for (const socket of sockets) socket.destroy();
    },
  };

  function adopt(socket) {
    device.connections += 1;
    sockets.add(socket.setNoDelay(true).on('error', () => {}));
    ssh.injectSocket(socket);
    return socket;
  }

  function logIn(attempt) {
    device.logins.push(attempt.method);
    const judge = (isRight) =>
      isRight && attempt.username === device.username ? attempt.accept() : attempt.reject([method]);
    if (attempt.method !== method) judge(false);
    else if (method === 'password') judge(attempt.password === device.password);
    else if (method === 'publickey') judge(userKey.line.endsWith(attempt.key.data.toString('base64')));
    else attempt.prompt([{ prompt: 'Password:', echo: false }], (answers) => judge(answers[0] === device.password));
  }

  function serve(channel) {
    const frame = (text) => (base === '1.0' ? `${text}]]>]]>` : `\n#${Buffer.byteLength(text)}\n${text}\n##\n`);
    const session = { send: (text) => channel.write(frame(text)) };
    device.sessions.add(session);
    const list = uris.map((uri) => `<capability>${escapeAmpersands(uri)}</capability>`).join('');
    channel.write(
      options.hello ??
        `<hello xmlns="${BASE}"><capabilities>${list}</capabilities><session-id>1</session-id></hello>]]>]]>\n`,
    );
    let unread = '';
    channel.setEncoding('utf8').on('data', (text) => {
      const messages = (unread + text).split(/\]\]>\]\]>|\n##\n/);
      unread = messages.pop();
      for (const message of messages) receive(session, channel, message.replace(/^\n#\d+\n/, ''));
    });
    channel.on('close', () => {
      device.sessions.delete(session);
      device.server.endSession(session);
    });
  }

  function receive(session, channel, text) {
    const [rpc] = parseXml(text, undefined, USUAL_PARSING_LIMITS);
    if (rpc.name === 'hello') return;
    const [operation] = rpc.content;
    device.requests.push({ name: operation.name, text, session });
    const answer = () => device.server.answer(session, operation);
    const fault = device.faults[operation.name];
    const content = fault ? fault({ answer, cut: device.cut, write: (bytes) => void channel.write(bytes) }) : answer();
    const id = rpc.attributes.find(({ name }) => name === 'message-id').value;
    if (content !== undefined) session.send(`<rpc-reply xmlns="${BASE}" message-id="${id}">${content}</rpc-reply>`);
  }

  const ssh = new ssh2.Server({ hostKeys: hostKeys.map(({ text }) => text), algorithms }, (client) => {
    let channels = 0;
    client.on('error', () => {}).on('authentication', logIn);
    client.on('handshake', () => device.handshakes++);
    client.on('session', (accept, reject) => {
      channels += 1;
      if (channels > mostChannels) reject();
      else accept().on('subsystem', (open) => serve(open()));
    });
  });
  const listener = createServer(adopt).listen(0, device.host);
  await once(listener, 'listening');
  onTestFinished(() => {
    listener.close();
    device.cut();
  });
  return Object.assign(device, { port: listener.address().port });
}

const escapeAmpersands = (uri) => uri.replaceAll('&', '&amp;');
