import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { PROJECT, run } from '../support/program.js';
import { SHARED } from './shared.js';

const FOLDER = join(SHARED, 'acceptance');

it.each(readdirSync(FOLDER).filter((file) => file.endsWith('.test.mjs')))(
  'the acceptance suite passes %s',
  async (file) => {
    const command = [process.execPath, '--test', '--test-reporter=tap', join(FOLDER, file)];
    const { status, stdout } = await run(command, { cwd: PROJECT });
    expect([status, stdout.match(/(?<=^\s*not ok \d+ - ).*/gm)], stdout).toEqual([0, null]);
    expect(stdout).toMatch(/^# pass [1-9]/m);
  },
);
