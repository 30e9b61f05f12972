import { InvalidArgumentError } from 'commander';
import { filled } from '../filled.js';

const MILLISECONDS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const DURATION = /^(\d{1,6}(?:\.\d+)?)(ms|s|m|h|d)$/;
const DATE_AND_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

export function count(value: string): number {
  if (!/^[1-9]\d{0,14}$/.test(value)) throw new InvalidArgumentError('Give a whole number from 1 up.');
  return Number(value);
}

/** In milliseconds. A bare number is refused, since YANG-Push counts centiseconds and most people seconds. */
export function duration(value: string): number {
  const [, amount, unit = ''] = DURATION.exec(value) ?? [];
  const factor = MILLISECONDS[unit];
  if (factor === undefined)
    throw new InvalidArgumentError('Give a number and its unit, such as 500ms, 2s, 5m, 1h or 7d.');
  return Math.round(Number(amount) * factor);
}

/** A duration counts from now, in the given direction. A time with no offset is local. */
export function time(direction: 1 | -1): (value: string) => Date {
  return (value) => {
    if (value === 'now') return new Date();
    if (DURATION.test(value)) return new Date(Date.now() + direction * duration(value));
    const [, day = '', minute, second = '', offset = ''] = DATE_AND_TIME.exec(value) ?? [];
    const date = new Date(`${day}T${minute}${second}${offset}`);
    // Date takes 30 February for a day in March.
    if (!Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day)) return date;
    throw new InvalidArgumentError('Give a time such as 2026-01-05T09:30:00Z, a duration such as 10m, or "now".');
  };
}

export function parameter(value: string, earlier: Record<string, string | true> = {}): Record<string, string | true> {
  const equals = filled(value).indexOf('=');
  return { ...earlier, ...(equals === -1 ? { [value]: true } : { [value.slice(0, equals)]: value.slice(equals + 1) }) };
}
