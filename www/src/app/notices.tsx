import type { JSX } from "preact";

import { dismiss, type Notice, notices } from "../state/notices";
import { Button, Icon, IconButton } from "../ui";

function isPassing({ tone, lasting }: Notice): boolean {
  return tone === "info" && !lasting;
}

/**
 * Notices take room of their own, and cover nothing. With `passing`, only those that go by
 * themselves, or only the others.
 */
export function Notices({ passing }: { passing?: boolean }): JSX.Element {
  const shown = notices.value.filter((it) => passing === undefined || passing === isPassing(it));
  return (
    <section class="notices" aria-label={passing ? "News" : "Messages"}>
      {shown.map(({ tone, text, topic, actions = [] }) => (
        <div key={topic} class={`notice ${tone}`} role={tone === "info" ? "status" : "alert"}>
          <Icon name={tone} />
          <p>{text}</p>
          <div class="row">
            {actions.map(({ label, run }) => (
              <Button
                key={label}
                small
                onClick={() => {
                  dismiss(topic);
                  run();
                }}
              >
                {label}
              </Button>
            ))}
          </div>
          <IconButton small icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
        </div>
      ))}
    </section>
  );
}
