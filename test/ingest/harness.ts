import { loadDeviceSchema } from '../../src/gateway/load-gateway-schema.js';
import { FakeClock } from '../support/fake-clock.js';
import { recordingLogger } from '../support/recording-logger.js';

export const HERE = '127.0.0.1';
const schema = loadDeviceSchema({});

/** A stream whose disk can be held up, or fail. */
function fakeStream() {
  const stream = {
    events: [],
    disk: Promise.resolve(),
    async publish(events) {
      await stream.disk;
      for (const event of events) stream.events.push(event);
    },
    hold() {
      let release = () => {};
      stream.disk = new Promise((resolve) => {
        release = resolve;
      });
      return release;
    },
  };
  return stream;
}

/** Its notifications are the traps themselves. */
export function fakeSender(name, security?, { port = 161, secrets = [] } = {}) {
  const site = {
    schema,
    mapping: { notificationOf: (trap) => trap },
    netconf: fakeStream(),
    syslog: fakeStream(),
    prompts: 0,
    prompt: () => site.prompts++,
  };
  return { name, snmp: security && { port, security }, secrets, contact: {}, site };
}

export function contextOf(...senders) {
  return { ...recordingLogger(), clock: new FakeClock(), findSenders: (address) => (address === HERE ? senders : []) };
}

export const messagesOf = ({ site }) =>
  site.syslog.events.map(({ root }) =>
    Object.fromEntries(root.children[0].children.map(({ schema, text }) => [schema.name, text])),
  );
