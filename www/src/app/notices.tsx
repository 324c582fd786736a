import type { JSX } from "preact";

import { dismiss, notices } from "../state/notices";
import { Button, Icon, IconButton } from "../ui";

export function Notices(): JSX.Element {
  return (
    <section class="notices" aria-label="Messages">
      {notices.value.map(({ tone, text, topic, lasting, actions = [] }) => (
        <div
          key={topic}
          class={`notice ${tone === "info" && !lasting ? "passing" : tone}`}
          role={tone === "info" ? "status" : "alert"}
        >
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
