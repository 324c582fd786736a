// Says how the run on screen stands to the trace that it was opened from.

import type { JSX } from "preact";

import { page } from "../../../state";
import type { Replay } from "../../../state/main-run";
import { count } from "../../../ui";
import { Note } from "../note";

const ENDINGS = new Map([
  ["done", ""],
  ["time", "That run ran out of time there."],
  ["memory", "That run ran out of memory there."],
]);

export function TraceNote(): JSX.Element | null {
  const run = page.run.value;
  const shown = run?.replay.value;
  if (!run?.trace || !shown || run.failure.value) return null;
  const dispute = disputed(shown, run.status.value?.verdict);
  const isAmiss = dispute !== "" || shown.result?.departs;
  return (
    <Note
      tone={isAmiss ? "amiss" : undefined}
      icon={isAmiss ? "warning" : shown.result ? "check" : "info"}
      testId="trace-note"
    >
      <b>{run.trace.file.name}</b>: {standing(shown, run.trace.followed?.[0] ?? null)} {dispute}
    </Note>
  );
}

function standing({ result, ...trace }: Replay, followedFrom: number | null): string {
  const all = count(trace.iterations, "iteration");
  if (!result) return `replaying its ${all}…`;
  if (result.departs) {
    return `the run departs from it at iteration ${count(result.agreed)} of ${count(trace.iterations)}, whose set is not a candidate here. From there on you see this release's own run.`;
  }
  if (result.agreed < trace.iterations) {
    return `only the first ${count(result.agreed)} of its ${all} were replayed.`;
  }
  const ending = trace.end
    ? (ENDINGS.get(trace.end.reason) ?? "That run was interrupted there.")
    : "The file breaks off there.";
  if (followedFrom === null) return `this run matches the file in its ${all}. ${ending}`;
  return `this run follows the file through its ${all}. ${ending} From iteration ${count(followedFrom)} on this release would select otherwise, so the file's sets are picked as if by hand; the pool may differ, and a link would not keep the picks.`;
}

/** A verdict in a file is only a claim. */
function disputed({ end }: Replay, proved: string | undefined): string {
  const claimed = end?.verdict;
  const areKnown = [claimed, proved].every((verdict) => verdict && verdict !== "unknown");
  return areKnown && claimed !== proved
    ? `The file says that the task is ${claimed}, but it is proved ${proved}.`
    : "";
}
