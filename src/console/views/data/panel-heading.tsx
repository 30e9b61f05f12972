import type { ComponentChildren, VNode } from 'preact';
import { useMount } from '../../gateway/mount.js';
import { isWholeList, pathOf, placeAbove, titleOf } from '../../model/place.js';
import { type Action, CurlButton } from '../../parts/curl-button.js';
import { Description } from '../../parts/description.js';
import { Heading } from '../../parts/heading.js';
import { hrefOf } from '../../routing/route.js';
import type { PanelProps } from './panel-props.js';

interface Props extends Pick<PanelProps, 'place' | 'step'> {
  readonly read: Action;
  readonly onRefresh: () => void;
  /** Further buttons. */
  readonly children?: ComponentChildren;
}

export function PanelHeading({ place, step, read, onRefresh, children }: Props): VNode {
  const { device } = useMount();
  const path = pathOf(place);
  return (
    <>
      <Heading title={titleOf(step)} trail={placeAbove(place)}>
        <button type="button" class="quiet" onClick={onRefresh}>
          Refresh
        </button>
        <CurlButton action={read} />
        {children}
        <a class="button" href={hrefOf({ view: 'watch', device, path })}>
          Watch
        </a>
        {step.node.config && (
          <a class="button primary" href={hrefOf({ view: 'edit', device, path })}>
            {isWholeList(step) ? 'Add an entry' : 'Edit'}
          </a>
        )}
      </Heading>
      <Description text={step.node.description} />
    </>
  );
}
