import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { OpenApiDocument } from './openapi-document.js';
import { outlineOf } from './outline-of.js';

interface Props {
  readonly described: OpenApiDocument;
  readonly chosen: string;
}

export function PathList({ described, chosen }: Props): JSX.Element {
  const [search, setSearch] = useState('');
  const groups = useMemo(() => outlineOf(described, search), [described, search]);
  return (
    <nav class="controls paths" aria-label="Paths">
      <input
        type="search"
        aria-label="Find a path"
        placeholder="Find a path"
        onInput={({ currentTarget }) => setSearch(currentTarget.value.trim())}
      />
      {groups.length === 0 && <p>No path in this document has that.</p>}
      {groups.map(({ tag, rows }) => (
        <details key={tag} open={search !== '' || rows.some(({ path }) => path === chosen)}>
          <summary>
            {tag} <small>{rows.length}</small>
          </summary>
          {rows.map(({ path, label, level }) => (
            <a key={path} href={`#${path}`} title={path} aria-current={path === chosen} style={{ '--level': level }}>
              {label}
            </a>
          ))}
        </details>
      ))}
    </nav>
  );
}
