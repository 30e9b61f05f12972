const digits = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export const number = (value) => digits.format(value);
export const ms = (value) => `${number(value)} ms`;
export const megabytes = (bytes) => `${number(bytes / 1e6)} MB`;

/** One line of results. */
export function report(work, ...figures) {
  console.log(`${work.padEnd(44)}${figures.filter(Boolean).join('; ')}`);
}

export function against(name, ours, theirs) {
  return theirs > 0 && `${number(ours / theirs)} × ${name}, ${ms(theirs)}`;
}

export function againstPeer(ours, theirs) {
  return theirs > 0 && `1/${number(theirs / ours)} of the peer's ${ms(theirs)}`;
}
