// A part of the page whose code is fetched when it is first needed, and whose faults stay inside it.

import { signal } from "@preact/signals";
import type { ComponentType, JSX } from "preact";
import { useEffect, useErrorBoundary } from "preact/hooks";

import { Button } from "../ui";

export type Lazy<Props> = ((props: Props) => JSX.Element | null) & { load(): Promise<void> };

export function lazy<Props extends object>(
  fetchCode: () => Promise<{ default: ComponentType<Props> }>,
): Lazy<Props> {
  const loaded = signal<ComponentType<Props> | null>(null);
  const unreachable = signal(false);

  async function load(): Promise<void> {
    try {
      const code = await fetchCode();
      loaded.value = code.default;
    } catch (error) {
      console.warn(error);
      unreachable.value = true;
    }
  }

  function Part(props: Props): JSX.Element | null {
    const [error, retry] = useErrorBoundary((thrown) => reportError(thrown));
    useEffect(() => void load(), []);
    if (error) {
      const text = `This part of the page failed, which is a fault of ours: ${error}`;
      return <Fault text={text} action="Try again" onClick={retry} />;
    }
    const Loaded = loaded.value;
    if (Loaded) return <Loaded {...props} />;
    if (!unreachable.value) return null;
    const text = "This part of the page could not be fetched. Your work is saved.";
    return <Fault text={text} action="Reload" onClick={() => location.reload()} />;
  }

  return Object.assign(Part, { load });
}

function Fault(props: { text: string; action: string; onClick: () => void }): JSX.Element {
  return (
    <div class="placeholder" role="alert">
      <p>{props.text}</p>
      <Button onClick={props.onClick}>{props.action}</Button>
    </div>
  );
}
