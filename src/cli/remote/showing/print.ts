import type { RemoteOptions } from '../with-gateway.js';
import { escapeControls } from './escape-controls.js';

export function formatOf({ format }: RemoteOptions): NonNullable<RemoteOptions['format']> {
  return format ?? (process.stdout.isTTY ? 'table' : 'jsonl');
}

export function terminalWidth(): number {
  return process.stdout.columns || Infinity;
}

/** Waits for a slow reader. Gives false once the reader has gone. */
export async function print(lines: readonly string[]): Promise<boolean> {
  if (lines.length === 0) return true;
  return new Promise((resolve) => process.stdout.write(`${lines.join('\n')}\n`, (error) => resolve(!error)));
}

/** For the person, and so kept out of a pipe. */
export function note(message: string): void {
  process.stderr.write(`yangway: ${escapeControls(message)}\n`);
}
