import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, onTestFinished, vi } from 'vitest';
import { openGateway } from '../../client/open-gateway.js';
import { START } from '../../support/lab.js';
import { PASSWORD, start, YANGWAY } from '../../support/program.js';
import { runInProcess } from '../../support/run-in-process.js';

/** One gateway for a file's tests. The result puts the lab's data in it, and leads the commands to it. */
export function shareGateway() {
  const endings = [];
  let opening = null;
  afterAll(async () => {
    for (const end of endings.reverse()) await end();
  });
  return async () => {
    opening ??= openGateway({}, (end) => endings.push(end));
    return remoteOf(await opening);
  };
}

async function remoteOf(gateway) {
  await gateway.client.put('/lab:lab', { 'lab:lab': START });
  const env = {
    YANGWAY_URL: gateway.login.url,
    YANGWAY_CA: gateway.caFile,
    YANGWAY_USER: 'admin',
    YANGWAY_PASSWORD: PASSWORD,
    YANGWAY_TOKEN: '',
  };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
  return {
    ...gateway,
    read: async (path) => Object.values((await gateway.client.get(path)).data)[0],
    fileOf(content) {
      writeFileSync(join(gateway.folder, 'input'), content);
      return join(gateway.folder, 'input');
    },
    spawn: (...words) => start([...YANGWAY, ...words], { env }),
    /** In `line`, "$@" is the program. */
    shell: (line) => start(['bash', '-o', 'pipefail', '-c', line, 'bash', ...YANGWAY], { env }).ended,
  };
}

/** The standard output of a command that must succeed. */
export async function outputOf(...words) {
  const { status, stdout, stderr } = await runInProcess(...words);
  if (status !== 0) throw new Error(`${words.join(' ')} exited with ${status}: ${stderr}`);
  return stdout;
}

/** The status and the message of a command that must print nothing else. */
export async function failureOf(...words) {
  const { status, stdout, stderr } = await runInProcess(...words);
  return `${stdout}${status} ${stderr.replace(/^yangway: error: /, '').trimEnd()}`;
}
