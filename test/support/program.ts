import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const PROJECT = fileURLToPath(new URL('../../', import.meta.url));
/** `npm test` builds it first. */
export const YANGWAY = [process.execPath, `${PROJECT}dist/cli/main.js`];
export const PASSWORD = 'a-password-for-tests';

/** Starts a program in a process group of its own, which does not outlive the test. */
export function start([command, ...words], { cwd, env = {} } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|YANGWAY_|NODE_ENV|VITEST)/.test(name));
  const child = spawn(command, words, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  });
  const output = { stdout: '', stderr: '' };
  let isOver = false;
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
      child.emit('progress');
    });
  }
  const ended = once(child, 'close').then(([status]) => {
    isOver = true;
    child.emit('progress');
    return { status, ...output };
  });

  /** As a terminal does, this signals the whole group. */
  function stop(signal = 'SIGTERM') {
    try {
      if (!isOver) process.kill(-child.pid, signal);
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
    return ended;
  }

  /** Gives the match once standard output has one. */
  async function waitFor(pattern) {
    while (!pattern.test(output.stdout)) {
      if (isOver) throw new Error(`${command} ended before it printed ${pattern}:\n${output.stdout}${output.stderr}`);
      await once(child, 'progress');
    }
    return pattern.exec(output.stdout);
  }

  onTestFinished(() => stop('SIGKILL'));
  return { output, ended, stop, waitFor, signal: (name) => child.kill(name) };
}

export const run = (command, options) => start(command, options).ended;

/** Runs a program that must succeed, and gives its standard output. */
export async function succeed(command, options) {
  const { status, stdout, stderr } = await run(command, options);
  if (status !== 0) throw new Error(`${command.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** Runs `yangway serve` on a free port, with its data and certificates below `cwd`. */
export async function serve(cwd, words = [], { program = YANGWAY, env = { YANGWAY_ADMIN_PASSWORD: PASSWORD } } = {}) {
  const server = start([...program, 'serve', '--listen', '127.0.0.1:0', ...words], { cwd, env });
  const [, url] = await server.waitFor(/^Listening on (\S+)\n/m);
  return { ...server, url, caFile: `${cwd}/certs/ca.pem` };
}
