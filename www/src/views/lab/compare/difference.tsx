// The first iteration at which a rival selects another set than the main run.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { type Run, type SetCard, useAnswer } from "../../../engine";
import { work } from "../../../state";
import { selectSet } from "../../../state/watch";
import { Button, count } from "../../../ui";
import { growth, type Moment } from "../../shared/moment";
import { usePacedExtent } from "../../shared/pace";
import type { Rival } from "./runs";

export interface Difference {
  /** The runs agree before this iteration. */
  at: number;
  /** What the main run and the rival select in it, if both have it. */
  sets: SetCard[];
}

/** `known` remembers how far the two agree, so that growing runs are not read twice. */
async function firstDifference(main: Run, rival: Run, known: { at: number }): Promise<Difference> {
  for (;;) {
    const from = known.at;
    const [ours, theirs] = await Promise.all([
      main.query("digests", from),
      rival.query("digests", from),
    ]);
    const compared = Math.min(ours.length, theirs.length);
    const first = ours.slice(0, compared).findIndex((digest, at) => digest !== theirs[at]);
    const [differs, until] = [first >= 0, from + (first >= 0 ? first : compared)];
    known.at = Math.max(known.at, until);
    if (!differs && until > from) continue;
    const asked = differs ? [main, rival].map((run) => run.query("selected_at", until)) : [];
    return { at: until, sets: (await Promise.all(asked)).filter((set) => set !== null) };
  }
}

export function useDifference(moment: Moment, rival: Run): Difference | null {
  const extent = usePacedExtent(rival);
  const known = useMemo(() => ({ at: 0 }), [moment.run, rival]);
  const difference = useAnswer(
    [],
    async () => (rival.task.peek() ? firstDifference(moment.run, rival, known) : null),
    [known, growth(moment), growth(extent)],
  );
  return difference ?? null;
}

interface Props {
  moment: Moment;
  rival: Rival;
  onGo: () => void;
}

export function FirstDifference({ moment, rival, onGo }: Props): JSX.Element | null {
  const difference = useDifference(moment, rival.run);
  if (!difference) return null;
  const { at, sets } = difference;
  const [ours, theirs] = sets;
  if (!ours || !theirs) {
    const isWhole = at === moment.iterations && at === rival.run.status.value?.iterations;
    return (
      <span class="muted" data-testid="difference">
        {isWhole ? "nowhere" : `not before ${count(at)}`}
      </span>
    );
  }

  function go(): void {
    const [from, to] = work.zoom.peek() ?? [0, Infinity];
    if (at < from || at > to) work.zoom.value = null;
    work.iteration.value = at;
    selectSet(ours?.id ?? null);
    onGo();
    document.querySelector(".weighings")?.scrollIntoView({ block: "nearest" });
  }
  return (
    <Button
      small
      data-testid="difference"
      aria-label={`First differs at iteration ${count(at)}`}
      title="Go there, and see both sets under both keys"
      onClick={go}
    >
      at {count(at)}
    </Button>
  );
}
