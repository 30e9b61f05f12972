import { basename } from 'node:path';
import type { RestconfError } from '../../../errors.js';

const LONGEST_MESSAGE = 300;

/** An error as a sentence in a warning. The message may be a device's. */
export function describeFault({ message, details: { location } }: RestconfError): string {
  const text = message.replace(/ Put \S+ beside this file.*/, '').replace(/\s+/g, ' ');
  const short = text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text;
  return location === undefined ? short : `In ${basename(location.file)}, line ${location.line}: ${short}`;
}
