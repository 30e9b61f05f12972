import { vi } from 'vitest';
import { runProgram } from '../../src/cli/run-program.js';

/** Runs a command line in this process, since the start of another costs seconds. */
export async function runInProcess(...words) {
  const output = { stdout: '', stderr: '' };
  const spies = [
    vi.spyOn(console, 'log').mockImplementation((text) => (output.stdout += `${text}\n`)),
    vi.spyOn(process.stdout, 'write').mockImplementation((text, done) => {
      output.stdout += text;
      done?.();
      return true;
    }),
    vi.spyOn(process.stderr, 'write').mockImplementation((text) => (output.stderr += text)),
  ];
  try {
    return { status: await runProgram(words), ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
