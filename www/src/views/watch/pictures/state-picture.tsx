// The reachable states, coloured as the regions grow, with the policy's choices marked.

import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";

import type { Size } from "../../../draw/geometry";
import type { LegendEntry } from "../../../draw/legend";
import { NoPicture, Picture } from "../../../draw/picture";
import { nodeSize, type PictureNode } from "../../../draw/shapes";
import { wrap } from "../../../draw/text";
import {
  type StateSpace,
  type StateMove,
  type StateNode,
  useQuery,
  verdictsOf,
} from "../../../engine";
import { isTaught, work } from "../../../state";
import { selectedSpot, selectSet, selectSpot } from "../../../state/watch";
import { count } from "../../../ui";
import { wordOf } from "../../../ui/glossary";
import { labelLines, LOOP_LEGEND, sharedNote } from "../../shared/captions";
import { Diagram } from "../../shared/diagram";
import type { Moment } from "../../shared/moment";
import { setText } from "../../shared/names";
import { type Knowledge, knowledgeAt, regionName, useTrueRegions } from "../../shared/regions";
import { MoreOrLess, usePortion } from "./portion";

interface Props {
  moment: Moment;
  graph: StateSpace | null | undefined;
  room: Size;
}

const linesOf = (state: StateNode): string[] =>
  labelLines(state.label, state.facts.total > 0 ? "only those" : "∅");

function tagOf(state: StateNode, place: number): string | undefined {
  const tags = [place === 0 && "initial", state.goal && "goal", state.cut && "goes on"];
  return tags.filter(Boolean).join(", ") || undefined;
}

/** A mark for each region, so that none is told by colour alone. */
const MARKS: Record<Knowledge["region"], string | undefined> = {
  strong: "S",
  cyclic: "C",
  safe: "C+",
  kept: "C?",
  weak: "W",
  hopeful: "W+",
  losing: "L",
  unknown: undefined,
};

type Portion = Diagram<StateMove> & { source: StateSpace; states: StateNode[]; abridged: boolean };

/** The first `steps` moves, and the states that they reach. */
function diagramOf(source: StateSpace, steps: number): Portion {
  const [moves, left] = [source.moves.slice(0, steps), source.moves.slice(steps)];
  const states = source.states
    .slice(0, 1 + Math.max(0, ...moves.flatMap(({ to }) => to)))
    .map((state, place) => ({
      ...state,
      cut: state.cut || left.some(({ from }) => from === place),
    }));
  const sizes = states.map((state, place) => nodeSize(linesOf(state), tagOf(state, place)));
  const isUnfair = ({ fair, to }: StateMove): boolean =>
    !fair && to.length > 1 && source.solution !== "strong";
  const diagram = new Diagram<StateMove>(sizes);
  for (const move of moves) {
    const action = diagram.pill(
      move,
      move.from,
      [...wrap(move.action, 14), ...(isUnfair(move) ? ["unfair"] : [])],
      "action",
    );
    move.to.forEach((to) => diagram.arrow(move, action, to));
  }
  return Object.assign(diagram, { source, states, abridged: left.length > 0 });
}

/** It has the verdicts, and of the stages on the way to them those that are on screen. */
function legendOf({ source: graph, hasLoop }: Portion, known: Knowledge[]): LegendEntry[] {
  const stages = (["safe", "kept", "hopeful", "unknown"] as const).filter((stage) =>
    known.some(({ region }) => region === stage),
  );
  const regions = [...verdictsOf(graph.solution), ...stages] as const;
  const entries = regions.map((region): LegendEntry => {
    const text = [MARKS[region], regionName(region, graph.solution)].filter(Boolean).join(" ");
    return { text, shape: "node", look: `region ${region}`, word: wordOf(text) };
  });
  entries.push({
    text: "policy",
    word: "policy",
    shape: "arrow",
    look: `chosen ${known[0]?.cover?.phase ?? "strong"}`,
  });
  if (hasLoop) entries.push(LOOP_LEGEND);
  if (known.some(({ afterwards }) => afterwards)) {
    entries.push({ text: "found afterwards", shape: "node", look: "region unknown afterwards" });
  }
  return entries;
}

function noteOf({ source: graph, states: drawn, abridged }: Portion): string {
  const states = count(drawn.length, "state");
  const which = graph.policy_only ? "that the policy can reach" : "that can be reached";
  return [
    graph.whole && !abridged
      ? `The ${states} ${which}, `
      : `Only the first ${states} ${which} fit here, `,
    "each with the facts that are true in it. ",
    graph.ungrounded ? "Actions that the run did not ground are left out. " : "",
    sharedNote(graph.shared, "state"),
  ].join("");
}

export function StatePicture({ moment, graph: asked, room }: Props): JSX.Element | null {
  const made = usePortion(asked, asked?.moves.length ?? 0, diagramOf, room);
  const portion = made === "failed" ? undefined : made?.content;
  const graph = portion?.source;
  const kind = graph?.policy_only ? "policy_state" : "state";
  const spot = selectedSpot();
  // A link from a wider screen may select a state that does not fit on this one.
  useLayoutEffect(() => {
    if (portion && spot?.kind === kind && spot.place >= portion.states.length)
      work.unabridged.value = true;
  }, [graph, spot]);
  const found = useTrueRegions(moment, graph === asked ? graph : undefined);
  const set = work.selection.value;
  const containing = useQuery(
    moment.run,
    "states_containing",
    graph && set !== null ? [graph.policy_only, set] : null,
    { refresh: graph },
  );
  if (made === "failed") return <NoPicture>The state graph could not be laid out.</NoPicture>;
  if (!made || !graph) return null;

  const { content, layout, shape } = made;
  const known = content.states.map((state, place): Knowledge => {
    const own = knowledgeAt(graph, state, moment, found[place]);
    return own.region === "hopeful" && !isTaught("W+")
      ? { region: "unknown", afterwards: false }
      : own;
  });
  const nodes = content.states.flatMap((state, place): PictureNode[] => {
    const [box, knowledge, tag] = [layout.boxes[place], known[place], tagOf(state, place)];
    if (!box || !knowledge) return [];
    const { region, cover, keptAt, afterwards } = knowledge;
    const facts = [
      setText(state.label),
      regionName(region, graph.solution),
      afterwards && "found after the run",
      tag,
    ];
    return [
      {
        key: String(place),
        box,
        lines: linesOf(state),
        look: `region ${region} ${afterwards ? "afterwards" : ""} ${state.cut ? "cut" : ""}`,
        description: facts.filter(Boolean).join(", "),
        badge: MARKS[region],
        tag,
        current: [cover?.at, keptAt, state.dropped].includes(moment.at) && region !== "losing",
        selected:
          spot?.kind === kind ? spot.place === place : (containing?.includes(place) ?? false),
      },
    ];
  });
  const lookOf = (move: StateMove): string => {
    const cover = known[move.from]?.cover;
    return cover && move.chosen_by.includes(cover.by) ? `chosen ${cover.phase}` : "other";
  };
  const select = (key: string | null): void => {
    if (key === null) return selectSet(null);
    selectSpot({ kind, place: Number(key), set: known[Number(key)]?.cover?.by ?? null });
  };
  return (
    <Picture
      name="states"
      title={`The state graph, after iteration ${moment.at}`}
      shape={shape}
      bounds={layout.bounds}
      home={layout.boxes[0]}
      nodes={nodes}
      legend={legendOf(content, known)}
      note={noteOf(content)}
      more={<MoreOrLess abridged={content.abridged} />}
      onSelect={select}
    >
      {content.draw(layout, nodes, lookOf)}
    </Picture>
  );
}
