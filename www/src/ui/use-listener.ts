import { useLayoutEffect, useRef } from "preact/hooks";

/** Listens on the window for as long as the component is shown and gives a listener. */
export function useListener<Type extends keyof WindowEventMap>(
  types: Type[],
  listener: ((event: WindowEventMap[Type]) => unknown) | null,
  { capture = false } = {},
): void {
  const latest = useRef(listener);
  latest.current = listener;
  useLayoutEffect(() => {
    const listening = new AbortController();
    const how = { capture, signal: listening.signal };
    if (listener) for (const type of types) addEventListener(type, (e) => latest.current?.(e), how);
    return () => listening.abort();
  }, [listener === null]);
}
