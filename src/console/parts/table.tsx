import type { ComponentChildren, VNode } from 'preact';

interface Props {
  readonly label: string;
  /** The cells of the header row. */
  readonly head: ComponentChildren;
  readonly children: ComponentChildren;
  readonly class?: string;
}

/** It scrolls sideways within its frame, so a wide one does not widen the page. */
export function Table({ label, head, children, class: kind }: Props): VNode {
  return (
    <div class="frame">
      <table aria-label={label} class={kind}>
        <thead>
          <tr>{head}</tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

export function headings(...titles: readonly string[]): VNode[] {
  return titles.map((title) => (
    <th key={title} scope="col">
      {title}
    </th>
  ));
}
