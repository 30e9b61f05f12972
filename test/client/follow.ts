import { onTestFinished, vi } from 'vitest';

/** Runs a loop over what `start` gives, and keeps its items and its statuses. */
export function follow(start) {
  const controller = new AbortController();
  const [items, statuses, errors] = [[], [], []];
  function onStatus(status, error) {
    if (statuses.at(-1) !== status) statuses.push(status);
    if (error !== undefined) errors.push(error);
  }
  const ended = (async () => {
    for await (const item of start({ signal: controller.signal, onStatus })) items.push(item);
  })();
  const stop = () => {
    controller.abort();
    return ended;
  };
  ended.catch(() => {});
  onTestFinished(() => stop().catch(() => {}));
  return { items, statuses, errors, ended, stop };
}

export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 2 });

/** An alarm's text, or another notification's name. */
export const gistOf = ({ name, content }) => content.text ?? name.replace(/.*:(subscription-)?/, '');
