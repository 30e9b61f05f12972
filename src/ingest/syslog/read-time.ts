const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const CLOCK = String.raw`(?<clock>\d\d?:\d\d:\d\d)(?<fraction>\.\d{1,9})?`;
const OFFSET = String.raw`(?<offset>Z|[+-]\d\d:?\d\d)?`;
const ISO = new RegExp(String.raw`^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)[T ]${CLOCK}${OFFSET}`);
/** RFC 3164 §4.1.2. NX-OS puts a year first, IOS after the day and Junos last. Cisco marks a clock that is not set. */
const BSD = new RegExp(
  String.raw`^[*.]?(?:(?<year>\d{4}) )?(?<month>${MONTHS.join('|')}) {1,2}(?<day>\d\d?) (?:(?<midYear>\d{4}) )?` +
    String.raw`${CLOCK}${OFFSET}(?: (?<lastYear>(?:19|20)\d\d)(?= ))?`,
  'i',
);
/** Other names stand for several zones each. One is told from a tag by the Cisco mnemonic after it. */
const ZONE = /^ (?:(UTC|GMT)(?=[: ]|$)|[A-Za-z]{2,7}(?=: %)|[A-Z]{1,4}T(?=: ))/;
const LAST_TIME = Date.UTC(10_000, 0);

export interface DeviceTime {
  readonly text: string;
  /** Undefined without a zone, and for a date that does not exist. */
  readonly time: number | undefined;
}

/** The time with which a text starts. One without a year is in the year that brings it nearest to `now`. */
export function readTime(text: string, now: number): DeviceTime | undefined {
  const match = ISO.exec(text) ?? BSD.exec(text);
  if (match?.groups === undefined) return undefined;
  const { groups } = match;
  const [zone = '', utc] = groups.offset === undefined ? (ZONE.exec(text.slice(match[0].length)) ?? []) : [];
  const written = match[0] + zone;
  if (!/^[: ]?$/.test(text.charAt(written.length))) return undefined;
  const offset = utc === undefined ? groups.offset : 'Z';
  if (offset === undefined) return { text: written, time: undefined };
  const year = groups.year ?? groups.midYear ?? groups.lastYear;
  const thisYear = new Date(now).getUTCFullYear();
  const [time] = (year === undefined ? [thisYear - 1, thisYear, thisYear + 1].map(String) : [year])
    .map((each) => timeIn(each, groups, offset))
    .filter((each) => each >= 0 && each < LAST_TIME)
    .sort((one, other) => Math.abs(one - now) - Math.abs(other - now));
  return { text: written, time };
}

function timeIn(year: string, parts: Readonly<Record<string, string | undefined>>, offset: string): number {
  const { month = '', day = '', clock = '', fraction = '' } = parts;
  const monthNumber = String(MONTHS.indexOf(month.toLowerCase()) + 1 || month);
  const date = `${year}-${monthNumber.padStart(2, '0')}-${day.padStart(2, '0')}`;
  // Date.parse takes 30 February as a day in March.
  if (new Date(`${date}T00:00:00Z`).getUTCDate() !== Number(day)) return Number.NaN;
  return Date.parse(`${date}T${clock.padStart(8, '0')}${fraction}${offset.toUpperCase()}`);
}
