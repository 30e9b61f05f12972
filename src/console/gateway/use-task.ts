import { useState } from 'preact/hooks';

export interface Task {
  readonly isRunning: boolean;
  /** That of the last run. */
  readonly error: unknown;
  readonly run: (work: () => Promise<unknown>) => Promise<void>;
  readonly forget: () => void;
}

/** What a button sets off. A second press does nothing while the first is under way. */
export function useTask(): Task {
  const [state, setState] = useState<{ isRunning: boolean; error?: unknown }>({ isRunning: false });
  async function run(work: () => Promise<unknown>): Promise<void> {
    if (state.isRunning) return;
    setState({ isRunning: true });
    try {
      await work();
      setState({ isRunning: false });
    } catch (error) {
      setState({ isRunning: false, error });
    }
  }
  return { isRunning: state.isRunning, error: state.error, run, forget: () => setState({ isRunning: false }) };
}
