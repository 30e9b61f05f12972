/** A statement that is to be written. Children that are false or undefined are left out. */
export type Yang = readonly [keyword: string, argument: string, children?: readonly (Yang | false | undefined)[]];

/** RFC 7950 §14, yang-char */
const NOT_IN_YANG = /[^\t\n\x20-\x7e\u{a0}-\u{10ffff}]|[\p{Cs}\p{Noncharacter_Code_Point}]/gu;

export function formatYang([keyword, argument, children = []]: Yang, indent = ''): string {
  const inner = children.flatMap((child) => (child ? formatYang(child, `${indent}  `) : []));
  const head = `${indent}${keyword}${formatArgument(argument, indent)}`;
  return inner.length === 0 ? `${head};\n` : `${head} {\n${inner.join('')}${indent}}\n`;
}

/** Undefined where there is no argument. */
export function optional(keyword: string, argument: string | undefined): Yang | undefined {
  return argument === undefined ? undefined : [keyword, argument];
}

function formatArgument(argument: string, indent: string): string {
  if (/^\w[\w:.-]*$/.test(argument)) return ` ${argument}`;
  const lines = argument.split(/\r\n?|\n/).map((line) => line.replace(NOT_IN_YANG, ' ').replace(/["\\]/g, '\\$&'));
  if (lines.length === 1) return ` "${lines[0]}"`;
  const text = lines.map((line) => line.trim() && `${indent}   ${line.trim()}`).join('\n');
  return `\n${indent}  "${text.trim()}"`;
}
