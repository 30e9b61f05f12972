/** The first line of a record of events. Each further line is one event. */
export interface RecordHead {
  /** The record comes after this commit, and before the next. */
  readonly commit: number;
  /** The latest event time in it, in milliseconds since 1970. */
  readonly latest: number;
  /** Its place among the records of its batch, from 1. They count only if the last one is there. */
  readonly part: number;
  readonly parts: number;
}

export function formatRecord({ commit, latest, part, parts }: RecordHead, lines: string): string {
  return `${JSON.stringify({ commit, latest, part, parts })}\n${lines}`;
}

/** Undefined if the record is damaged. */
export function parseHead(data: string): RecordHead | undefined {
  try {
    const { commit, latest, part, parts } = Object(JSON.parse(data.slice(0, Math.max(0, data.indexOf('\n')))));
    const isWhole = [commit, latest, part, parts].every(Number.isSafeInteger) && part >= 1 && part <= parts;
    return isWhole ? { commit, latest, part, parts } : undefined;
  } catch {
    return undefined;
  }
}

export function linesOf(data: string): string[] {
  return data.slice(data.indexOf('\n') + 1).split('\n');
}
