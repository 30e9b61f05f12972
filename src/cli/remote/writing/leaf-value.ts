import { jsonValueOf } from '../../../outline/json-value-of.js';
import type { NodeOutline } from '../../../outline/node-outline.js';
import { wrongCall } from '../failures.js';
import { promptSecret, readValue } from '../read-input.js';

/** From the command line, or else from `file` or a prompt. No message quotes a value, as it may be a secret. */
export async function leafValue(leaf: NodeOutline, word: string | undefined, file?: string): Promise<unknown> {
  if (word !== undefined && leaf.secret) {
    throw wrongCall(
      `"${leaf.name}" is a secret, and others can read a command line. Leave its value out to be asked, or use --value-from.`,
    );
  }
  return jsonValueOf(word ?? (await textOf(leaf, file)), leaf);
}

export function needsValue({ types }: NodeOutline): boolean {
  return !types?.some(({ form }) => form === 'empty');
}

async function textOf(leaf: NodeOutline, file: string | undefined): Promise<string> {
  if (file !== undefined) return readValue(file);
  if (!needsValue(leaf)) return '';
  if (!leaf.secret) throw wrongCall(`Give a value for "${leaf.name}". To remove it, use --delete.`);
  if (!process.stdin.isTTY) throw wrongCall(`There is no terminal to ask for "${leaf.name}". Use --value-from.`);
  const text = await promptSecret(`New ${leaf.name}: `);
  if (text !== (await promptSecret('Again: '))) throw wrongCall('The two differ, so nothing was changed.');
  return text;
}
