/** The keys of WAI-ARIA's tree view. Enter needs nothing, as each item is a link. */
export function moveInTree(tree: HTMLElement, event: KeyboardEvent): void {
  const items = [...tree.querySelectorAll<HTMLElement>('[role=treeitem]')];
  const index = items.findIndex((each) => each.contains(document.activeElement));
  const item = items[index];
  if (item === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  const toggle = (): void => item.querySelector<HTMLElement>('.twist')?.click();
  const parent = items.slice(0, index).findLast(({ ariaLevel }) => Number(ariaLevel) < Number(item.ariaLevel));
  const move = new Map<string, () => void>([
    ['ArrowDown', () => items[index + 1]?.focus()],
    ['ArrowUp', () => items[index - 1]?.focus()],
    ['Home', () => items[0]?.focus()],
    ['End', () => items.at(-1)?.focus()],
    ['ArrowRight', () => (item.ariaExpanded === 'true' ? items[index + 1]?.focus() : item.ariaExpanded && toggle())],
    ['ArrowLeft', () => (item.ariaExpanded === 'true' ? toggle() : parent?.focus())],
  ]).get(event.key);
  if (move === undefined) return;
  event.preventDefault();
  move();
}
