const LONGEST_TEXT = 4096;

/** All that starts inline markup. An underscore within a word does not, and a slash after a star would end a comment. */
const INLINE_MARK = /[\\`*[\]<>&|~]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|(?<=\*)\//g;
const BLOCK_MARK = /^[#+=-]|(?<=^\d+)[.)]/;

/** Text from a module, for a `description`, which viewers render as CommonMark. It shows as it was written. */
export function asCommonMark(text: string): string {
  const kept = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).replace(/[\ud800-\udbff]$/, '')}…` : text;
  return kept
    .split(/\r\n?|\n/)
    .map((line) => line.trim().replace(INLINE_MARK, '\\$&').replace(BLOCK_MARK, '\\$&'))
    .join('\n')
    .trim();
}

/** Plain texts as one description. Undefined if there is none. */
export function paragraphsOf(...texts: readonly (string | undefined | false)[]): string | undefined {
  return texts.flatMap((text) => (text ? asCommonMark(text) : [])).join('\n\n') || undefined;
}
