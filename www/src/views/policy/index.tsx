// The whole policy as one graph: the instructions that play reaches, and which can follow which.

import "./policy.css";

import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";

import type { Size } from "../../draw/geometry";
import { NoPicture } from "../../draw/picture";
import { useSize } from "../../draw/size";
import { type PolicyGraph, type Run, type SetId, useQuery } from "../../engine";
import { work } from "../../state";
import { goTo } from "../../state/play";
import { selectSet } from "../../state/watch";
import { bind, Checkbox, count, IconButton } from "../../ui";
import { rem } from "../../ui/dom";
import { Beside } from "../shared/inspector/beside";
import { Inspector } from "../shared/inspector/inspector";
import { growth, momentOf } from "../shared/moment";
import { usePacedExtent } from "../shared/pace";
import { Diagram } from "./diagram";
import { Exits, Instruction, type Selection } from "./exits";
import { keyOf, type Clusters, clustersOf, MOST_UNFOLDED } from "./clusters";
import { useLaid } from "./use-layout";

/** In rem: what the tools and the caption take. */
const TRIM = { width: 2.25, height: 3.5 };
/** A smaller change of the room, in pixels, does not move a box. */
const ROOM_STEP = 40;

export function PolicyView({ run }: { run: Run }): JSX.Element {
  const extent = usePacedExtent(run);
  const edition = run.edition.value;
  const isBusy = edition === null;
  const worst = run.status.value?.possible.at(-1) ?? "losing";
  const waits = isBusy && worst === "losing";
  // To follow the policy takes the solver's time. So a busy run begins that anew only when it has
  // proved the start to be better, and later questions go on with the instructions of that moment.
  useQuery(run, "policy_graph", isBusy && !waits ? [true] : null, { refresh: worst });
  const graph = useQuery(run, "policy_graph", waits ? null : [!isBusy], {
    polls: true,
    refresh: isBusy ? worst : `${growth(extent)} ${edition}`,
  });
  // The instructions of an improved policy are no sets of the run, so their selection stays here.
  const [own, setOwn] = useState<{ edition: string | null; set: SetId | null }>();
  const selection: Selection = graph?.improved
    ? { set: own?.edition === edition ? own.set : null, select: (set) => setOwn({ edition, set }) }
    : { set: work.selection.value, select: selectSet };

  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const [width = 0, height = 0] = (["width", "height"] as const).map((side) => {
    const free = Math.min(size?.[side] ?? 0, side === "height" ? innerHeight : Infinity);
    return Math.max(4, Math.floor((free - TRIM[side] * rem()) / ROOM_STEP)) * ROOM_STEP;
  });
  const room = useMemo(() => ({ width, height }), [width, height]);
  return (
    <div class="policy column fill">
      <div class="policy-bar row">
        <PlaySteps />
        {graph && graph.nodes.length > MOST_UNFOLDED && (
          <Checkbox label="Fold straight runs" {...bind(work.foldRuns)} />
        )}
      </div>
      <Beside
        frame={frame}
        column={
          selection.set !== null && (
            <>
              {graph && <Exits graph={graph} selection={selection} />}
              {graph?.improved ? (
                <Instruction run={run} graph={graph} selection={selection} />
              ) : (
                <Inspector moment={momentOf(run, extent, null)} />
              )}
            </>
          )
        }
      >
        {graph && size ? (
          <Graph run={run} graph={graph} room={room} selection={selection} />
        ) : (
          <NoPicture>
            {waits
              ? "The policy is drawn once the run has a way to the goal, or pauses."
              : "Following the policy…"}
          </NoPicture>
        )}
      </Beside>
    </div>
  );
}

/** Walks through the play that was made in the play view. */
function PlaySteps(): JSX.Element | null {
  const { moves, at } = work.history.value;
  if (moves.length === 0) return null;
  return (
    <span class="policy-steps row">
      <IconButton small icon="left" label="Previous step" onClick={() => goTo(at - 1)} />
      <IconButton small icon="right" label="Next step" onClick={() => goTo(at + 1)} />
      <span role="status">
        Step {count(at)} of {count(moves.length)} in the play
      </span>
    </span>
  );
}

function noteOn(graph: PolicyGraph, { clusters }: Clusters): string {
  if (graph.start === "goal") return "The initial state meets the goal, so nothing is played.";
  if (graph.start === "stuck") {
    return graph.complete
      ? "No play reaches the goal from the initial state, so nothing is played."
      : "The policy so far has no instruction for the initial state.";
  }
  const reached = `${count(graph.nodes.length)} of ${count(graph.instructions, "instruction")}${graph.complete ? "" : " so far"}`;
  const policy = graph.improved ? "the improved policy" : "the policy";
  const extent = graph.whole
    ? `Starting from the initial state, ${policy} can use ${reached}.`
    : `In the first ${count(graph.states, "state")} that it reaches, ${policy} uses ${reached}. Other states may add boxes and arrows.`;
  const isTold = clusters.some(({ steps }) => steps[0]?.when.length);
  return isTold
    ? `${extent} Facts in italics hold whenever the action under them is played.`
    : extent;
}

function Graph(props: {
  run: Run;
  graph: PolicyGraph;
  room: Size;
  selection: Selection;
}): JSX.Element {
  const { run, graph, room, selection } = props;
  const folds = work.foldRuns.value;
  const clusters = useMemo(() => clustersOf(graph, folds), [graph, folds]);
  const laid = useLaid(clusters, room);
  const { moves, at } = work.history.value;
  const decision = useQuery(
    run,
    "policy_decision",
    moves.length > 0 ? [moves.slice(0, at)] : null,
    {
      refresh: graph,
    },
  );
  if (laid === "failed") return <NoPicture>The policy could not be laid out.</NoPicture>;
  if (!laid) return <NoPicture>Following the policy…</NoPicture>;
  const current = decision && laid.places.get(keyOf(decision));
  const strayed = decision && current === undefined ? " Your play has left these boxes." : "";
  return (
    <Diagram
      laid={laid}
      current={current}
      selection={selection}
      note={noteOn(graph, laid) + strayed}
    />
  );
}
