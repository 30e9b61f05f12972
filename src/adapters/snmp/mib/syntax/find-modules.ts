const KEYWORD = /\bDEFINITIONS(?=(?:\s|--[^\r\n]{0,200}[\r\n]|IMPLICIT|EXPLICIT|TAGS){0,200}::=)/g;
/** How far before DEFINITIONS a module's name is looked for. */
const LONGEST_HEADER = 4096;
const MOST_MODULES = 1000;

/** Where each module of a file starts, by name. Whatever lies between modules, such as a licence, is passed over. */
export function findModules(text: string): Map<string, number> {
  const starts = new Map<string, number>();
  let count = 0;
  for (const { index } of text.matchAll(KEYWORD)) {
    if (++count > MOST_MODULES) break;
    const from = Math.max(0, index - LONGEST_HEADER);
    const header = text.slice(from, index);
    if (header.slice(Math.max(header.lastIndexOf('\n'), header.lastIndexOf('\r')) + 1).includes('--')) continue;
    const bare = header.replace(/--[^\r\n]*|\{[^{}]{0,200}\}/g, (passed) => ' '.repeat(passed.length)).trimEnd();
    const name = /[A-Za-z][\w-]*$/.exec(bare.slice(-128))?.[0];
    if (name !== undefined && !starts.has(name)) starts.set(name, from + bare.length - name.length);
  }
  return starts;
}
