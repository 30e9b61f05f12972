import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { excerptOf } from './excerpt-of.js';
import type { OpenApiDocument } from './openapi-document.js';
import type { Setting } from './show-document.js';

interface Props extends Setting {
  readonly described: OpenApiDocument;
  readonly path: string;
}

/** It shows one path for as long as it lives. */
export function PathView({ described, path, ...setting }: Props): JSX.Element {
  const [state, setState] = useState<string | undefined>('Loading the path…');
  const place = useRef<HTMLDivElement>(null);
  useEffect(() => {
    place.current?.parentElement?.scrollIntoView({ block: 'nearest' });
    import('./show-document.js')
      .then(({ showDocument }) => place.current && showDocument(place.current, excerptOf(described, path), setting))
      .then(
        () => setState(undefined),
        () => setState('Part of this page could not be fetched. Load it again.'),
      );
  }, []);

  return (
    <section class="path">
      <h2>{path}</h2>
      {state && <p role="status">{state}</p>}
      <div ref={place} />
    </section>
  );
}
