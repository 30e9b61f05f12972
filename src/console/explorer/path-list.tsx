import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { OpenApiDocument } from './openapi-document.js';
import { outlineOf } from './outline-of.js';

interface Props {
  readonly described: OpenApiDocument;
  readonly chosen: string;
}

export function PathList({ described, chosen }: Props): JSX.Element {
  const [search, setSearch] = useState('');
  const groups = useMemo(() => outlineOf(described, search), [described, search]);
  const list = useRef<HTMLElement>(null);
  useEffect(() => {
    // A link may lead to a path far down. `scrollIntoView` would move the whole page too.
    const row = list.current?.querySelector<HTMLElement>('[aria-current="true"]');
    if (row) list.current?.scrollTo({ top: row.offsetTop - list.current.clientHeight / 2 });
  }, []);

  return (
    <nav ref={list} class="controls paths" aria-label="Paths">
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
