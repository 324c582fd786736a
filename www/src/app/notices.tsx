import type { JSX } from "preact";

import { display, page } from "../state";
import { Button, CloseButton, Icon, withCode } from "../ui";

/** Notices take room of their own, and cover nothing. A slide has only those of trouble. */
export function Notices(): JSX.Element {
  const { notices } = page;
  const shown = notices.shown.value.filter((it) => it.tone !== "info" || !display.presenting.value);
  return (
    <section class="notices" aria-label="Messages">
      {shown.map((notice) => {
        const { tone, text, topic, actions = [] } = notice;
        // To save a file does not mend the storage.
        const act = (run: () => unknown): unknown => (topic !== "storage" && dismiss(), run());
        const dismiss = (): void => notices.dismiss(notice);
        return (
          <div key={topic} class={`notice ${tone}`} role={tone === "info" ? "status" : "alert"}>
            <Icon name={tone} />
            <p>{withCode(text)}</p>
            <div class="buttons row wrap">
              {actions.map(({ label, run }) => (
                <Button key={label} small onClick={() => act(run)}>
                  {label}
                </Button>
              ))}
            </div>
            <CloseButton label="Dismiss" onClick={dismiss} />
          </div>
        );
      })}
    </section>
  );
}
