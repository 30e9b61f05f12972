import type { VNode } from 'preact';

const MOST_CHARACTERS = 160;

/** A module's description. A long one shows its first lines, and opens on request. */
export function Description({ text }: { readonly text: string | undefined }): VNode | null {
  if (text === undefined) return null;
  if (text.length <= MOST_CHARACTERS) return <p class="description">{text}</p>;
  return (
    <details class="description">
      <summary>
        <span>{text}</span>
      </summary>
    </details>
  );
}
