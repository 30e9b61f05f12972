import { useEffect, useRef, useState } from 'preact/hooks';

/** A count, and a function that has it grow soon: once for any number of calls within `periodMs`. */
export function useThrottle(periodMs: number): readonly [count: number, touch: () => void] {
  const [count, setCount] = useState(0);
  const timer = useRef<number | undefined>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);
  function touch(): void {
    timer.current ??= window.setTimeout(() => {
      timer.current = undefined;
      setCount((last) => last + 1);
    }, periodMs);
  }
  return [count, touch];
}
