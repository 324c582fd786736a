// The column beside the picture: the lists of this iteration, and under them the selection.

import "./panel.css";

import type { JSX } from "preact";
import { useState } from "preact/hooks";

import type { Phase, Run, Story } from "../../../engine";
import { isTaught, work } from "../../../state";
import { PHASES, PHASES_OF } from "../../../state/options";
import { selectedSpot } from "../../../state/watch";
import { LONGEST_SEARCH } from "../../../state/work";
import { bind, Search, Select, Tabs } from "../../../ui";
import { Inspector } from "../../shared/inspector/inspector";
import type { Moment } from "../../shared/moment";
import { SetList } from "../../shared/set-list/set-list";
import { Changes } from "./changes";

function panels() {
  return [
    { value: "sets", label: "Sets", needs: "antichain" },
    { value: "step", label: "Changes", needs: "pool" },
    { value: "ranks", label: isTaught("rank") ? "Ranks" : "Instructions", needs: "instruction" },
  ] as const;
}

export function Panel({
  moment,
  story,
}: {
  moment: Moment;
  story: Story | null | undefined;
}): JSX.Element {
  const choices = panels().filter(({ needs }) => isTaught(needs));
  const shown = choices.find(({ value }) => value === work.panel.value)?.value ?? "sets";
  const [inUse, use] = useState<"antichain" | "pool">("antichain");
  const crowded = work.selection.value !== null || selectedSpot() !== null;
  return (
    <div class="watch-panel column">
      <div class="panel-lists column">
        <Tabs
          label="Lists"
          choices={choices}
          value={shown}
          onChange={(value) => (work.panel.value = value)}
        />
        {shown === "step" ? (
          story && <Changes story={story} />
        ) : (
          <Filters run={moment.run} atWork={story?.phase} />
        )}
        {shown === "sets" &&
          (["antichain", "pool"] as const)
            .filter(isTaught)
            .map((list) => (
              <SetList
                key={list}
                moment={moment}
                list={list}
                yields={crowded && list !== inUse}
                onUse={() => use(list)}
              />
            ))}
        {shown === "ranks" && <SetList moment={moment} list="instructions" />}
      </div>
      <Inspector moment={moment} />
    </div>
  );
}

const PHASE_NAMES: Record<Phase, string> = { strong: "Strong", cyclic: "Cyclic", weak: "Weak" };

function Filters({ run, atWork = "strong" }: { run: Run; atWork?: Phase }): JSX.Element {
  // Under Auto the strong phase may help a cyclic solution.
  const solution = run.status.peek()?.solution ?? "best";
  const phases =
    solution === "cyclic" && run.options.strategy === "auto" ? PHASES : PHASES_OF[solution];
  const named = phases.map((value) => ({ value, label: PHASE_NAMES[value] }));
  const choices = [{ value: null, label: `Now: ${atWork}` }, ...named];
  return (
    <div class="panel-filters">
      <Search
        label="Find sets"
        placeholder="Atom or action"
        title="Type part of an atom's or an action's name. Separate several with commas, and put - before one to exclude it."
        maxLength={LONGEST_SEARCH}
        {...bind(work.search)}
      />
      <Select label="Phase" choices={choices} {...bind(work.phase)} />
    </div>
  );
}
