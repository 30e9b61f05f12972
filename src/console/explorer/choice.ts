/** Which document the page shows. Its URL holds these, and an empty one is left out. */
export interface Choice {
  readonly device: string;
  readonly module: string;
  readonly depth: string;
  readonly leaves: string;
}

export function choiceIn(search: string): Choice {
  const query = new URLSearchParams(search);
  const text = (name: keyof Choice): string => query.get(name) ?? '';
  const leaves = query.has('leaves') && text('leaves') !== 'false' ? 'true' : '';
  return { device: text('device'), module: text('module'), depth: text('depth'), leaves };
}

/** The path that is shown. Some browsers and chat programs encode its braces. */
export function pathIn(hash: string): string {
  return hash.slice(1).replace(/%7B/gi, '{').replace(/%7D/gi, '}');
}

export function pageUrlOf(choice: Choice): string {
  return `/explorer/${queryOf({ ...choice })}`;
}

export function serverPathOf({ device }: Pick<Choice, 'device'>): string {
  return device === '' ? '' : `/devices/${encodeURIComponent(device)}`;
}

export function documentUrlOf({ device, ...narrowing }: Choice): string {
  return `${serverPathOf({ device })}/openapi.json${queryOf(narrowing)}`;
}

function queryOf(values: Record<string, string>): string {
  const pairs = Object.entries(values).flatMap(([name, value]) =>
    value ? `${name}=${encodeURIComponent(value)}` : [],
  );
  return pairs.length === 0 ? '' : `?${pairs.join('&')}`;
}
