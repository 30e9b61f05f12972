import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SN, STREAM } from '../subscriptions/harness.js';
import { httpsClient } from '../support/https-client.js';
import { LAB } from '../support/lab.js';
import { newFolder } from '../support/new-folder.js';
import { PASSWORD, serve, succeed } from '../support/program.js';
import { JSON_TYPE, LAB_URL } from '../support/site.js';
import { PUBLISHED, published } from './shared.js';

const MODULES = ['ietf-netconf-notifications', 'ietf-yang-library', 'ietf-datastores'].map(published);

async function startLab(cwd, module) {
  writeFileSync(join(cwd, 'lab.yang'), module);
  const server = await serve(cwd, ['--yang', 'lab.yang']);
  const client = (login) => httpsClient({ url: server.url, ca: readFileSync(server.caFile), version: '1.1', ...login });
  return { ...server, admin: client({ user: 'admin', password: PASSWORD }), anyone: client({}) };
}

/** The texts of all the events since a time. */
async function replay(admin, since, encoding) {
  const input = { ...STREAM, 'replay-start-time': since, encoding: `encode-${encoding}` };
  const { body } = await admin
    .post(`/restconf/operations/${SN}:establish-subscription`)
    .type(JSON_TYPE)
    .send({ [`${SN}:input`]: input });
  const events = await admin.listen(body[`${SN}:output`]['ietf-restconf-subscribed-notifications:uri']);
  const texts = [];
  for (let text = await events.next(); !text.includes('replay-completed'); text = await events.next()) texts.push(text);
  return texts;
}

it("replays RFC 6470's and RFC 8525's notifications as yanglint takes them, in JSON and XML", async () => {
  const [cwd, since] = [newFolder(), new Date().toISOString()];
  const first = await startLab(cwd, LAB);
  const { headers } = await first.admin.post('/login').expect(200);
  await first.anyone
    .post('/logout')
    .set({ cookie: headers['set-cookie'][0].split(';')[0], origin: first.url })
    .expect(204);
  await first.admin.post('/login').expect(200);
  await first.admin.put(`${LAB_URL}/site?confirm-timeout=60`).type(JSON_TYPE).send({ 'lab:site': 'here' }).expect(201);
  await first.admin.post('/restconf/operations/yangway:confirm-commit').expect(204);
  await first.stop();

  const { admin } = await startLab(cwd, LAB.replace('container lab', 'feature more; container lab'));
  const state = {};
  for (const name of ['ietf-yang-library:yang-library', 'ietf-yang-library:modules-state', 'lab:lab']) {
    Object.assign(state, (await admin.get(`/restconf/data/${name}`)).body);
  }
  writeFileSync(join(cwd, 'state.json'), JSON.stringify(state));
  // yanglint takes the published "when" of netconf-confirmed-commit at its word, and so refuses any that names a user.
  const text = readFileSync(MODULES[0], 'utf8');
  const corrected = join(cwd, 'ietf-netconf-notifications.yang');
  writeFileSync(corrected, text.replace(`when "../confirm-event != 'timeout'"`, `when "confirm-event != 'timeout'"`));
  async function validate(type, file, content) {
    writeFileSync(join(cwd, file), content);
    const modules = content.includes('netconf-confirmed-commit') ? MODULES.with(0, corrected) : MODULES;
    await succeed(['yanglint', '-p', PUBLISHED, '-t', type, '-O', 'state.json', ...modules, 'lab.yang', file], { cwd });
  }

  const names = [];
  for (const event of await replay(admin, since, 'json')) {
    const { eventTime: _time, ...content } = JSON.parse(event)['ietf-restconf:notification'];
    const [[name, fields]] = Object.entries(content);
    names.push([name.split(':')[1], fields['termination-reason'] ?? fields['confirm-event'] ?? []].flat().join(' '));
    await validate('notif', 'event.json', JSON.stringify(content));
  }
  const inXml = await replay(admin, since, 'xml');
  for (const event of inXml) await validate('nc-notif', 'event.xml', event);
  expect(inXml).toHaveLength(names.length);
  expect(names).toEqual([
    'netconf-session-start',
    'netconf-session-end closed',
    'netconf-session-start',
    'netconf-config-change',
    'netconf-confirmed-commit start',
    'netconf-confirmed-commit complete',
    'netconf-session-end other',
    'netconf-capability-change',
    'yang-library-update',
    'yang-library-change',
  ]);
});

it('has every acknowledged batch whole after kill -9, and an event for each commit and no other', async () => {
  const [cwd, since] = [newFolder(), new Date().toISOString()];
  const server = await startLab(cwd, LAB);
  const acknowledged = [];
  const addPort = (name) =>
    server.admin
      .post(LAB_URL)
      .type(JSON_TYPE)
      .send({ 'lab:port': [{ name }] })
      .expect(201);
  function publish(name) {
    const event = Array(12).fill({ content: { 'lab:alarm': { level: 1, text: name.padEnd(270_000) } } });
    return server.admin
      .post('/restconf/operations/yangway:publish')
      .type(JSON_TYPE)
      .send({ 'yangway:input': { event } })
      .expect(204);
  }
  async function keepSending(send, writer) {
    for (let count = 0; count < 1000; count += 1) {
      await send(`w${writer}-${count}`);
      acknowledged.push(`w${writer}-${count}`);
      if (send === publish && count === 3) await server.stop('SIGKILL');
    }
  }
  await addPort('first');
  await Promise.allSettled([addPort, addPort, publish, publish].map(keepSending));

  const { admin } = await startLab(cwd, LAB);
  const texts = await replay(admin, since, 'json');
  const namesIn = (kind) => texts.filter((text) => text.includes(kind)).flatMap((text) => /w\d-\d+/.exec(text) ?? []);
  const [created, published] = [namesIn('netconf-config-change'), namesIn('lab:alarm')];
  expect(created).toEqual((await admin.get(`${LAB_URL}/port`)).body['lab:port'].slice(1).map(({ name }) => name));
  expect(published).toEqual([...new Set(published)].flatMap((name) => Array(12).fill(name)));
  expect([...created, ...published]).toEqual(expect.arrayContaining(acknowledged));
  expect([created.length > 0, published.length >= 48]).toEqual([true, true]);
});
