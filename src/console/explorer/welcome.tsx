import type { JSX } from 'preact';
import type { Choice } from './choice.js';
import type { OpenApiDocument } from './openapi-document.js';

interface Props {
  readonly described: OpenApiDocument;
  readonly choice: Choice;
  /** What the URL asks for. It is empty, or not in the document. */
  readonly path: string;
}

export function Welcome({ described, choice, path }: Props): JSX.Element {
  const { depth, whole } = described.info['x-narrowing'];
  return (
    <section class="state">
      <h2>{described.info.title}</h2>
      {path !== '' && (
        <p>
          This document has no path <code>{path}</code>.
        </p>
      )}
      <p>
        Choose one of the {Object.keys(described.paths).length} paths to see its operations and try them. An edit is
        real, unless you set <code>dry-run</code>.
      </p>
      {!whole && <p>{`This document stops at a depth of ${depth}. ${adviceFor(choice)}`}</p>}
    </section>
  );
}

function adviceFor({ module, depth }: Choice): string {
  if (depth !== '') return '';
  return module === '' ? 'Choose a module to go deeper.' : 'The command "yangway openapi" can write all of it.';
}
