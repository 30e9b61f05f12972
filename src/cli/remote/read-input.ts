import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { decodeDataText } from '../../text/decode-data-text.js';
import { fileError } from '../../text/file-error.js';
import { readDataFile } from '../../text/read-text-file.js';
import type { SourceText } from '../../text/source-text.js';
import { CommandFailure } from '../command-failure.js';
import { wrongCall } from './failures.js';
import { note } from './showing/print.js';

const STANDARD_INPUT = 'standard input';
const MOST_MEBIBYTES = 256;
/** What a shell reports after Ctrl-C. */
const INTERRUPTED = 130;

/** A file, or standard input for `-`, in any encoding that `decodeDataText` knows. */
export async function readInput(file: string): Promise<SourceText> {
  if (file !== '-') return readDataFile(file);
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of process.stdin) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MOST_MEBIBYTES * 2 ** 20) throw new Error(`it is larger than ${MOST_MEBIBYTES} MiB`);
    }
    return { file: STANDARD_INPUT, text: decodeDataText(Buffer.concat(chunks)) };
  } catch (error) {
    throw fileError(STANDARD_INPUT, error);
  }
}

/** With line feeds alone, and without the line break or the blank lines that `echo` or an editor leaves at the end. */
export async function readValue(file: string): Promise<string> {
  if (file === '-' && process.stdin.isTTY) return promptSecret('Value (not shown): ');
  const source = await readInput(file);
  const text = `${source.text.replace(/\r\n?/g, '\n')}\n`;
  const value = text.slice(0, text.indexOf('\n', text.trimEnd().length));
  // More likely a command that failed earlier in the pipe than a wish.
  if (value === '') throw wrongCall(`There is no text in ${source.file}.`);
  if (value !== value.trimEnd()) note(`The text in ${source.file} ends with a space, which counts as part of it.`);
  return value;
}

/** Reads a line from the terminal without showing it. */
export function promptSecret(question: string): Promise<string> {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  process.stderr.write(question);
  return new Promise<string>((resolve, reject) => {
    lines.once('line', resolve).once('close', () => reject(new CommandFailure(INTERRUPTED, '')));
  }).finally(() => {
    lines.close();
    process.stderr.write('\n');
  });
}
