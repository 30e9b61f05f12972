/** A place between two events of a stream, which is a merge of commits and of records of other events. */
export interface Place {
  /** The last commit and the last record that lie wholly before it. */
  readonly commit: number;
  readonly record: number;
  /** How many events of the next commit or record do. */
  readonly event: number;
  /** How many events after those were heard, but could not be stored. */
  readonly unstored: number;
}

export function placeAt(commit: number, record: number): Place {
  return { commit, record, event: 0, unstored: 0 };
}

export function isBefore(one: Place, other: Place): boolean {
  const entries = one.commit + one.record - (other.commit + other.record);
  return (entries || one.event - other.event || one.unstored - other.unstored) < 0;
}

export function earlierOf(one: Place, other: Place): Place {
  return isBefore(other, one) ? other : one;
}

/** The place after one of the `count` events of a commit or record. */
export function placeAfter(index: number, count: number, from: Place, end: Place): Place {
  return index + 1 === count ? end : { commit: from.commit, record: from.record, event: index + 1, unstored: 0 };
}
