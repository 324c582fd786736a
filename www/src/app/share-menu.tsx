import type { JSX } from "preact";
import { useState } from "preact/hooks";

import { copy, embedCode, fragmentOf, pageAddress, saveWorkFile } from "../sharing/share";
import { page } from "../state";
import { Button, Menu } from "../ui";

export function ShareMenu(): JSX.Element {
  /** Empty while the link is being made, and null if the work is too large for one. */
  const [fragment, setFragment] = useState<string | null>("");
  const [message, setMessage] = useState("");

  async function share(): Promise<void> {
    setFragment("");
    const work = await page.captureMoment();
    const made = fragmentOf(work);
    setFragment(made);
    if (made === null) return;
    page.link.value = { fragment: made, sources: work.sources };
    const copied = await copy(pageAddress(made));
    setMessage(copied ? "Link copied." : "The link is in the address bar, and here to copy.");
  }

  async function copyEmbedCode(): Promise<void> {
    const code = embedCode(fragment ?? "");
    setMessage((await copy(code)) ? "Embed code copied." : code);
  }

  return (
    <Menu label="Share" icon="link" variant="plain" panel onPress={share}>
      <div class="form share">
        {fragment === null ? (
          <p role="status">
            <strong>This task is too large for a link.</strong> Save it as a file: dropped on this
            page, the file opens at the same moment.
          </p>
        ) : fragment === "" ? (
          <p role="status">Making the link…</p>
        ) : (
          <>
            <p role="status">
              <strong>{message}</strong>
              <span class="hint">
                It holds the task, the options and the moment on screen. No server keeps a copy.
              </span>
            </p>
            <input
              readOnly
              aria-label="Link"
              value={pageAddress(fragment)}
              onFocus={(event) => event.currentTarget.select()}
            />
          </>
        )}
        <div class="buttons row wrap">
          {fragment && <Button onClick={copyEmbedCode}>Copy embed code</Button>}
          <Button icon="download" onClick={() => page.captureMoment().then(saveWorkFile)}>
            Save as a file
          </Button>
        </div>
      </div>
    </Menu>
  );
}
