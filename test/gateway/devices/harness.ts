import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unreachableError } from '../../../src/adapters/device/device-errors.js';
import { branchNode } from '../../../src/data/node.js';
import { buildNotification } from '../../../src/mount/notification.js';
import { moduleOf, sourceOf } from '../../support/schema.js';
import { openSite } from '../../support/site.js';

export const DEVICES = '/restconf/data/yangway:devices';
export const NETCONF = { host: '192.0.2.7', username: 'ops', password: 'secret-1' };
export const rootOf = (name) => `/devices/${name}/restconf`;
export const boxOf = (name) => `${rootOf(name)}/data/box:box`;

export const boxModule = (more = '') =>
  moduleOf(
    'box',
    `import ietf-netconf-acm { prefix nacm; }
     typedef crypt-hash { type string; }
     container box {
       leaf label { type string; }
       leaf note { type string; }
       leaf pin { nacm:default-deny-all; type string; }
       list account { key name; leaf name { type string; } leaf login { type crypt-hash; } leaf shell { type string; } }
       container vault { nacm:default-deny-all; list item { key id; leaf id { type string; } } }
       container snmp { list community { key name; leaf name { type string; } leaf view { type string; } } }
       ${more}
     }
     notification bell { leaf tone { type string; } }`,
  );

export function programWith(name, folder) {
  let stored = {};
  writeFileSync(join(folder, 'box.yang'), boxModule());
  const adapter = {
    read: () => stored,
    write({ data }) {
      stored = data;
    },
  };
  return { devices: { [name]: { yang: [folder], adapter } } };
}

/** A device behind a `DeviceLink`, which opens no socket. */
class FakeDevice {
  /** 'up', 'down', or 'silent' for one that answers no attempt until `answer` is called. */
  mode = 'up';
  module = boxModule();
  hostKey = 'ssh-ed25519 AAAA';
  warnings = [];
  /** The settings and the time of each attempt. */
  attempts = [];
  session;
  answer;
  /** Each write waits for it. */
  beforeWrite;
  ended = [];
  #root;

  async connect(settings, pin, context) {
    this.attempts.push({ ...settings, time: context.clock.now() });
    if (this.mode === 'silent') {
      await new Promise((resolve) => {
        this.answer = resolve;
      });
    }
    if (this.mode === 'down') throw unreachableError(context.name, 'It refuses the connection.');
    if (settings.protocol === 'netconf') {
      const known = await pin.get();
      if (known === undefined) await pin.learn(this.hostKey);
      else if (known !== this.hostKey) throw unreachableError(context.name, 'Its host key has changed.');
    }
    const schema = context.compile({ sources: [sourceOf(this.module)] });
    if (this.#root?.schema !== schema.root) this.#root = branchNode(schema.root, []);
    const session = {
      schema,
      traits: { canWrite: true, canConfirm: true, announcesChanges: false, shortestPeriodMs: 100 },
      warnings: this.warnings,
      isClosed: false,
      listen: (listener) => Object.assign(session, { listener }),
      read: async () => ({ root: this.#root, isIncomplete: false }),
      write: async ({ plan }) => {
        const transition = plan(this.#root);
        await this.beforeWrite?.();
        this.#root = transition.after;
        return transition;
      },
      endPending: async (how) => this.ended.push(how),
      close: async () => {
        session.isClosed = true;
      },
    };
    this.session = session;
    return session;
  }

  ring(tone) {
    this.session.listener.onEvent(buildNotification(this.session.schema, ['box', 'bell'], { tone }, 0));
  }

  drop(name = 'r1') {
    this.session.listener.onLost(unreachableError(name, 'It has closed the connection.'));
  }
}

/** A gateway whose configured devices are fakes, with no jitter: each delay is its longest. */
export async function openFleet({ module = boxModule(), ...options } = {}) {
  const fakes = new Map();
  const fake = (name = 'r1') =>
    fakes.get(name) ?? fakes.set(name, Object.assign(new FakeDevice(), { module })).get(name);
  const linkTo = (settings, pin, context) => ({ connect: () => fake(context.name).connect(settings, pin, context) });
  const equip = (site) => ({
    ...site,
    fake,
    add: (name = 'r1', body = { netconf: NETCONF }, query = '') =>
      site.put(`${DEVICES}/device=${name}${query}`, { 'yangway:device': [{ name, ...body }] }),
    /** Its entry, once the first attempt is over. */
    async settled(name = 'r1') {
      await site.get(rootOf(name));
      return (await site.get(`${DEVICES}/device=${name}`)).json['yangway:device'][0];
    },
    restart: async (changes) => equip(await site.restart(changes)),
    /** Every key and record of the store. */
    async stored(prefix = '') {
      const { keyValue } = site.storage;
      const all = {};
      for (const key of await keyValue.keys(prefix)) all[key] = await keyValue.get(key);
      for (const name of await site.storage.logNames(prefix)) {
        all[name] = [];
        for await (const { data } of site.storage.log(name).read({ sequence: 0 })) all[name].push(data);
      }
      return all;
    },
    permit: (user, device, rule = [{ name: 'all', action: 'permit' }]) =>
      site.patch('/restconf/data', {
        'ietf-restconf:data': {
          'ietf-netconf-acm:nacm': {
            groups: { group: [{ name: user, 'user-name': [user] }] },
            'rule-list': [{ name: user, group: [user], 'yangway:device': device && [device], rule }],
          },
        },
      }),
  });
  return equip(await openSite({ linkTo, random: () => 1, ...options }));
}
