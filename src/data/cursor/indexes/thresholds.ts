/** A list of up to this many entries has no index. */
export const LONGEST_SCANNED = 32;

/** Where more than this share of a list is found, going through it in order is quicker than sorting. */
export const LARGEST_SHARE = 1 / 4;

/** A check brings an index up to date in one step, so after more changes than this it is done ahead of the checks. */
export const MOST_CHANGES_AT_ONCE = 1000;
