/** A node's name without its module. */
export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
