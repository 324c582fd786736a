// An exercise as a link for a class: with the teacher's sentence, and without the teacher's answer.

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import { encodeLink } from "../../sharing/link";
import { copy, pageAddress, saveWorkFile } from "../../sharing/share";
import { captureMoment } from "../../sharing/work";
import { narrow } from "../../state";
import { ANSWER, type Exercise, exercise as shown, LONGEST_NOTE } from "../../state/exercise";
import type { Work } from "../../state/schema";
import { Button, Menu } from "../../ui";

async function unanswered(): Promise<Work> {
  const work = await captureMoment();
  const run = Object.entries(work.state.run).filter(([name]) => name !== ANSWER);
  return { ...work, guide: false, state: { ...work.state, run: Object.fromEntries(run) } };
}

export function ForAClass({ exercise }: { exercise: Exercise }): JSX.Element {
  /** The address is null if the work is too large for a link. */
  const [made, setMade] = useState<{ of: Exercise; address: string | null; copied: boolean }>();
  async function make(): Promise<void> {
    const fragment = encodeLink(await unanswered());
    const address = fragment && pageAddress(fragment);
    setMade({ of: exercise, address, copied: address !== null && (await copy(address)) });
  }
  const link = made?.of === exercise ? made : undefined;
  return (
    <Menu label="Set it for a class" icon="link" compact={narrow.value} small panel>
      <div class="form for-a-class">
        <label>
          Your sentence
          <textarea
            rows={3}
            maxLength={LONGEST_NOTE}
            value={exercise.note}
            onInput={(event) => (shown.value = { ...exercise, note: event.currentTarget.value })}
          />
        </label>
        <p class="hint">
          The link holds the task, this exercise and your sentence, and not your answer. No server
          keeps a copy.
        </p>
        <div class="row">
          <Button variant="primary" onClick={make}>
            Make the link
          </Button>
          <Button icon="download" onClick={() => saveWorkFile(unanswered())}>
            Save as a file
          </Button>
        </div>
        <p role="status">
          {link?.address === null && "This task is too large for a link. Save it as a file."}
          {link?.address && (link.copied ? "Link copied." : "Here is the link to copy.")}
        </p>
        {link?.address && (
          <input
            readOnly
            aria-label="Link"
            value={link.address}
            onFocus={(event) => event.currentTarget.select()}
          />
        )}
      </div>
    </Menu>
  );
}
