// A change that the reader is to make in the editor, and whether its verdict is the one wanted.

import type { JSX } from "preact";

import { currentRun, stale } from "../../state";
import type { Edit } from "./lesson";
import { Prose } from "./prose";

export function EditTask({ edit, after }: { edit: Edit; after: string[] }): JSX.Element {
  const run = stale.value ? null : currentRun.value;
  const verdict = run?.status.value?.verdict ?? "unknown";
  return (
    <section class="prediction" aria-label="Your turn">
      <h4 class="label">Your turn</h4>
      <p>
        <Prose text={edit.prompt} after={after} />
      </p>
      <p role="status">
        {verdict === edit.verdict ? (
          <>
            <strong>Yes, it is {verdict}.</strong> <Prose text={edit.feedback} />
          </>
        ) : run?.failure.value ? (
          "The text cannot be read. The message under it says where, and why."
        ) : (
          verdict !== "unknown" && <Prose text={`So far the task is ${verdict}.`} />
        )}
      </p>
    </section>
  );
}
