/** A leaf's value as a URL or a form has it. That of the type `empty`, `[null]` in JSON, is no text at all. */
export function textOfValue(value: unknown): string {
  if (value === undefined || (Array.isArray(value) && value[0] === null)) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
