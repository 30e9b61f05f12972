import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createClient } from '../../src/client/node/index.js';
import { createGateway } from '../../src/index.js';
import { LAB } from '../support/lab.js';
import { newFolder } from '../support/new-folder.js';
import { PASSWORD } from '../support/program.js';

/** A gateway on a real port. To `start` it again is to use the same port, certificates and data. */
export async function openGateway({ model = LAB, ...options } = {}, onFinished = onTestFinished) {
  const folder = newFolder(onFinished);
  writeFileSync(join(folder, 'model.yang'), model);
  const settings = {
    yang: [join(folder, 'model.yang')],
    listen: '127.0.0.1:0',
    dataDir: join(folder, 'data'),
    certs: join(folder, 'certs'),
    adminPassword: PASSWORD,
    logLevel: 'silent',
    ...options,
  };
  let gateway = await createGateway(settings);
  onFinished(() => gateway.close());
  const { url, caFile } = gateway;
  const login = { url, user: 'admin', password: PASSWORD, ca: readFileSync(caFile) };
  return {
    folder,
    caFile,
    login,
    client: createClient(login),
    publish: (...rest) => gateway.publish(...rest),
    updateState: (update) => gateway.updateState(update),
    stop: () => gateway.close(),
    start: async (changes) => {
      gateway = await createGateway({ ...settings, listen: new URL(url).host, ...changes });
    },
  };
}
