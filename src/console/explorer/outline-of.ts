import type { OpenApiDocument } from './openapi-document.js';

export interface Group {
  readonly tag: string;
  readonly rows: readonly Row[];
}

export interface Row {
  readonly path: string;
  /** What the path adds to that of the row which it is indented under. */
  readonly label: string;
  readonly level: number;
}

/** The paths that hold every word of `search`, as a tree for each tag. */
export function outlineOf({ tags, paths }: OpenApiDocument, search: string): Group[] {
  const words = search.toLowerCase().split(/\s+/);
  const pathsByTag = new Map(tags.map(({ name }): [string, string[]] => [name, []]));
  for (const [path, { get, post, put }] of Object.entries(paths)) {
    const tag = (get ?? post ?? put)?.tags[0] ?? '';
    if (words.every((word) => path.toLowerCase().includes(word))) pathsByTag.get(tag)?.push(path);
  }
  return [...pathsByTag].flatMap(([tag, found]) => (found.length === 0 ? [] : { tag, rows: rowsOf(tag, found) }));
}

function rowsOf(tag: string, paths: readonly string[]): Row[] {
  const above: string[] = [];
  return paths.map((path) => {
    while (above.length > 0 && !path.startsWith(`${above.at(-1)}/`)) above.pop();
    const start =
      above.at(-1) ??
      ['data', 'operations'].map((kind) => `/restconf/${kind}/${tag}:`).find((it) => path.startsWith(it));
    const label = above.length === 0 ? path.slice(start?.length) : path.slice(`${start}/`.length);
    return { path, label, level: above.push(path) - 1 };
  });
}
