// A change that the reader is to make in the editor, and whether it is the one wanted.

import type { ComponentChildren, JSX } from "preact";

import { page } from "../../state";
import type { Edit } from "./lesson";
import { Prose } from "./prose";

/** Without comments, case and spacing. */
function plain(text: string): string {
  return text.replace(/;.*|\s/g, "").toLowerCase();
}

function standing({ verdict: wanted, contains, feedback }: Edit): ComponentChildren {
  const run = page.stale.value ? null : page.run.value;
  const verdict = run?.status.value?.verdict ?? "unknown";
  if (run?.failure.value)
    return "The text cannot be read. The message under it says where, and why.";
  if (!run || verdict === "unknown") return null;
  if (verdict !== wanted) return <Prose text={`So far the task is ${verdict}.`} />;
  const [only, other] = run.sources;
  if (other || !contains.every((part) => plain(only?.text ?? "").includes(plain(part)))) {
    return `This task is ${verdict}, but not by the change that is asked for.`;
  }
  return (
    <>
      <strong>Yes, it is {verdict}.</strong> <Prose text={feedback} />
    </>
  );
}

export function EditTask({ edit, after }: { edit: Edit; after: string[] }): JSX.Element {
  return (
    <section class="prediction" aria-label="Your turn">
      <h4 class="label">Your turn</h4>
      <p>
        <Prose text={edit.prompt} after={after} />
      </p>
      <p role="status">{standing(edit)}</p>
    </section>
  );
}
