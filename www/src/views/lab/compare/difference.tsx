// The first iteration at which a rival selects another set than the main run.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import type { Run, SetCard } from "../../../engine";
import { iteration } from "../../../state";
import { zoom } from "../../../state/lab";
import { selectSet } from "../../../state/watch";
import { Button, count } from "../../../ui";
import { growth, type Moment } from "../../shared/moment";
import { Atoms, byInitial } from "../../shared/names";
import { usePacedExtent } from "../../shared/pace";
import { Swatch } from "../plots/plot";
import { useAnswer } from "../use-answer";
import type { Rival } from "./runs";

interface Difference {
  /** The runs agree before this iteration. */
  at: number;
  /** What the main run and the rival select in it, if both have it. */
  sets: SetCard[];
}

/** `known` remembers how far the two agree, so that growing runs are not read twice. */
async function firstDifference(main: Run, rival: Run, known: { at: number }): Promise<Difference> {
  for (;;) {
    const from = known.at;
    const { until, differs } = await main.query(
      "agreement",
      from,
      await rival.query("digests", from),
    );
    known.at = Math.max(known.at, until);
    if (!differs && until > from) continue;
    const asked = differs ? [main, rival].map((run) => run.query("selected_at", until)) : [];
    return { at: until, sets: (await Promise.all(asked)).filter((set) => set !== null) };
  }
}

export function FirstDifference(props: { moment: Moment; rival: Rival }): JSX.Element | null {
  const { moment, rival } = props;
  const extent = usePacedExtent(rival.run);
  const known = useMemo(() => ({ at: 0 }), [moment.run, rival.run]);
  const difference = useAnswer(
    async () => (rival.run.task.peek() ? firstDifference(moment.run, rival.run, known) : null),
    [known, growth(moment), growth(extent)],
  );
  if (!difference) return null;
  const { at, sets } = difference;
  const [ours, theirs] = sets;
  if (!ours || !theirs) {
    const isWhole = at === moment.iterations && at === extent.iterations;
    return (
      <p class="muted" data-testid="difference">
        The same selections{" "}
        {isWhole ? "throughout" : `for the ${count(at, "iteration")} that both have`}.
      </p>
    );
  }

  function jump(): void {
    const [from, to] = zoom.peek() ?? [0, Infinity];
    if (at < from || at > to) zoom.value = null;
    iteration.value = at;
    selectSet(ours?.id ?? null);
  }
  return (
    <div class="difference" data-testid="difference">
      <Button small onClick={jump}>
        First differs at iteration {count(at)}
      </Button>
      {[ours, theirs].map((set, index) => (
        <p key={index} class={`phase-${set.phase}`}>
          <Swatch style={index === 0 ? 0 : rival.style} />
          <span class="visually-hidden">
            {index === 0 ? "The run on screen" : "That run"} selects
          </span>{" "}
          <Atoms atoms={set.atoms} most={3} look={byInitial} />
          {ours.phase !== theirs.phase && ` in the ${set.phase} phase`}
        </p>
      ))}
    </div>
  );
}
