// An exercise as a link for a class: with the teacher's sentence, and without the teacher's answer.

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import { copy, fragmentOf, pageAddress, saveWorkFile } from "../../sharing/share";
import { display, page, work } from "../../state";
import { BLANK, type Exercise, LONGEST_NOTE, NOTHING_PRIVATE, type Work } from "../../state/work";
import { Button, Menu } from "../../ui";

async function unanswered(): Promise<Work> {
  const moment = await page.captureMoment();
  return { ...moment, ...NOTHING_PRIVATE, lessonsOpen: false, answer: BLANK.answer };
}

export function ForAClass({ exercise }: { exercise: Exercise }): JSX.Element {
  /** The address is null if the work is too large for a link. */
  const [made, setMade] = useState<{ of: Exercise; address: string | null; copied: boolean }>();
  async function make(): Promise<void> {
    const fragment = fragmentOf(await unanswered());
    const address = fragment && pageAddress(fragment);
    setMade({ of: exercise, address, copied: address !== null && (await copy(address)) });
  }
  const link = made?.of === exercise ? made : undefined;
  return (
    <Menu label="Set it for a class" icon="link" compact={display.narrow.value} small panel>
      <div class="form for-a-class">
        <label>
          Your sentence
          <textarea
            rows={3}
            maxLength={LONGEST_NOTE}
            value={exercise.note}
            onInput={(event) =>
              (work.exercise.value = { ...exercise, note: event.currentTarget.value })
            }
          />
        </label>
        <p class="hint">
          The link holds the task, this exercise and your sentence, and not your answer. No server
          keeps a copy.
        </p>
        <div class="buttons row wrap">
          <Button variant="primary" onClick={make}>
            Make the link
          </Button>
          <Button icon="download" onClick={() => unanswered().then(saveWorkFile)}>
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
