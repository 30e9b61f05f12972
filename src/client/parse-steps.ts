export interface Step {
  /** With its module, where the path gives that. */
  readonly name: string;
  /** Undefined unless the step names an entry of a list or a leaf-list. */
  readonly keys: readonly string[] | undefined;
}

/** RFC 8040 §3.5.3. It throws a URIError for a "%" that encodes nothing. */
export function parseSteps(path: string): Step[] {
  return path
    .split('/')
    .filter((segment) => segment !== '')
    .map((segment) => {
      const equals = segment.indexOf('=');
      if (equals === -1) return { name: decodeURIComponent(segment), keys: undefined };
      const keys = segment.slice(equals + 1).split(',');
      return { name: decodeURIComponent(segment.slice(0, equals)), keys: keys.map(decodeURIComponent) };
    });
}
