import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { useMount } from '../gateway/mount.js';
import { labelOf, type Place, pathOf } from '../model/place.js';
import { hrefOf } from '../routing/route.js';

interface Props {
  readonly title: string;
  /** The steps to link to above the title. */
  readonly trail?: Place;
  /** The view's buttons. */
  readonly children?: ComponentChildren;
}

export function Heading({ title, trail, children }: Props): VNode {
  const { device } = useMount();
  useEffect(() => {
    document.title = [title, device, 'yangway'].filter(Boolean).join(' · ');
  }, [title, device]);
  return (
    <header class="heading">
      <div>
        {trail && <Trail place={trail} />}
        <h1>{title}</h1>
      </div>
      <div class="actions">{children}</div>
    </header>
  );
}

function Trail({ place }: { readonly place: Place }): VNode {
  const { device } = useMount();
  const places = place.flatMap((step, index): Place[] => {
    const above = place.slice(0, index);
    return step.keys === undefined
      ? [[...above, step]]
      : [
          [...above, { ...step, keys: undefined }],
          [...above, step],
        ];
  });
  return (
    <nav class="trail" aria-label="Path">
      <a href={hrefOf({ view: 'data', device })}>{device ?? 'gateway'}</a>
      {places.map((each) => (
        <a key={pathOf(each)} href={hrefOf({ view: 'data', device, path: pathOf(each) })}>
          {each.slice(-1).map(labelOf)}
        </a>
      ))}
    </nav>
  );
}
