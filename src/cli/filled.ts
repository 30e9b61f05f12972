import { InvalidArgumentError } from 'commander';

/** An unset shell variable gives an empty word, and a forgotten value takes the next option for itself. */
export function filled(value: string): string {
  if (value === '') throw new InvalidArgumentError('It is empty.');
  if (value.startsWith('--')) throw new InvalidArgumentError('That is another option, so the value is missing.');
  return value;
}
