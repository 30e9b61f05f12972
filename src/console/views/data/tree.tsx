import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useChanges, useMount } from '../../gateway/mount.js';
import { useLoad } from '../../gateway/use-load.js';
import { Loading } from '../../parts/await.js';
import { hrefOf } from '../../routing/route.js';
import { moveInTree } from './move-in-tree.js';
import { readBranches, type TreeNode } from './read-branches.js';

/** Containers, lists and entries. Each level is read when it is opened. */
export function Tree({ selected, isHidden }: { readonly selected: string; readonly isHidden: boolean }): VNode {
  return (
    // One stop for the Tab key: the tree passes the focus on to an item, and the arrows move it from there.
    <div
      role="tree"
      aria-label="Data"
      hidden={isHidden}
      tabIndex={0}
      onKeyDown={(event) => moveInTree(event.currentTarget, event)}
      onFocusIn={({ currentTarget: tree, target }) => {
        tree.tabIndex = -1;
        const item = tree.querySelector('[aria-selected=true]') ?? tree.querySelector('[role=treeitem]');
        if (target === tree && item instanceof HTMLElement) item.focus({ preventScroll: true });
      }}
      onFocusOut={({ currentTarget: tree }) => {
        tree.tabIndex = 0;
      }}
    >
      <Branches parent={undefined} selected={selected} level={1} />
    </div>
  );
}

interface Props {
  readonly selected: string;
  readonly level: number;
}

function Branches({ parent, ...rest }: Props & { readonly parent: TreeNode | undefined }): VNode {
  const mount = useMount();
  const changes = useChanges();
  // A level that failed, as while a device was away, is tried again too.
  const [hasFailed, setHasFailed] = useState(false);
  const version = parent?.isList || hasFailed ? changes : 0;
  const { value, error } = useLoad((signal) => readBranches(mount, parent, signal), '', version);
  if (error !== undefined && !hasFailed) setHasFailed(true);
  if (error !== undefined) return <p class="muted">Could not be read</p>;
  if (value === undefined) return <Loading />;
  return (
    <>
      {value.nodes.map((node) => (
        <Item key={node.path} node={node} {...rest} />
      ))}
      {value.note && <p class="muted">{value.note}</p>}
    </>
  );
}

function Item({ node, selected, level }: Props & { readonly node: TreeNode }): VNode {
  const { device } = useMount();
  const { path, label, module, isExpandable } = node;
  const isOnTheWay = selected.startsWith(path) && /^([/=]|$)/.test(selected.slice(path.length));
  const [chosen, setChosen] = useState<{ isOpen: boolean; selected: string }>();
  if (isOnTheWay && !chosen?.isOpen && chosen?.selected !== selected) setChosen({ isOpen: true, selected });
  const isOpen = isExpandable && chosen?.isOpen === true;
  return (
    <>
      <a
        role="treeitem"
        tabIndex={-1}
        aria-level={level}
        aria-selected={selected === path}
        aria-expanded={isExpandable ? isOpen : undefined}
        href={hrefOf({ view: 'data', device, path })}
        title={module}
        onClick={(event) => {
          if (!(event.target instanceof HTMLElement && event.target.matches('.twist')) || !isExpandable) return;
          event.preventDefault();
          setChosen({ isOpen: !isOpen, selected });
        }}
      >
        <span class="twist" />
        {label}
      </a>
      {isOpen && (
        <div class="level">
          <Branches parent={node} selected={selected} level={level + 1} />
        </div>
      )}
    </>
  );
}
