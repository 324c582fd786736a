// The states of an exercise, which show what is given and what the reader has chosen, and no more.

import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";

import type { Size } from "../../draw/geometry";
import { useLayout } from "../../draw/layout";
import type { LegendEntry } from "../../draw/legend";
import { NoPicture, Picture } from "../../draw/picture";
import { nodeSize, type PictureNode } from "../../draw/shapes";
import { useSize } from "../../draw/size";
import { wrap } from "../../draw/text";
import {
  type Arena,
  type ArenaMove,
  type ArenaState,
  type Verdict,
  verdictsOf,
} from "../../engine";
import { display } from "../../state";
import { wordOf } from "../../ui/glossary";
import { labelLines, LOOP_LEGEND, sharedNote } from "../shared/captions";
import { Diagram } from "../shared/diagram";
import { setText } from "../shared/names";

export interface Looks {
  /** Of a state that is not given. */
  colour: (place: number) => Verdict | undefined;
  isChosen?: (place: number, move: ArenaMove) => boolean;
  /** The states that the mark speaks of. */
  marked: { places: number[]; as: string };
}

interface Props {
  arena: Arena;
  looks: Looks;
  selected: number | null;
  onSelect: (place: number | null) => void;
  /** A click on a state, or Enter. */
  onPress: (place: number) => void;
}

/** Of the frame, for the legend and the note. */
const CAPTION = 64;

const markOf = (region: Verdict): string => region.charAt(0).toUpperCase();
const linesOf = ({ label }: ArenaState, { shared }: Arena): string[] =>
  labelLines(label, shared.total > 0 ? "only those" : "∅");

function tagOf({ goal, given, region }: ArenaState, place: number): string | undefined {
  const tags = [place === 0 && "start", goal ? "goal" : given && `given: ${region}`];
  return tags.filter(Boolean).join(", ") || undefined;
}

function diagramOf(arena: Arena): Diagram<[number, ArenaMove]> {
  const sizes = arena.states.map((it, place) => nodeSize(linesOf(it, arena), tagOf(it, place)));
  const diagram = new Diagram<[number, ArenaMove]>(sizes);
  arena.states.forEach(({ moves }, from) => {
    for (const move of moves) {
      const isUnfair = !move.fair && move.to.length > 1 && arena.solution !== "strong";
      const lines = [...wrap(move.action, 14), ...(isUnfair ? ["unfair"] : [])];
      const pill = diagram.pill([from, move], from, lines, "action");
      move.to.forEach((to) => diagram.arrow([from, move], pill, to));
    }
  });
  return diagram;
}

function noteOf({ states, shared }: Arena): string {
  return [
    "Click a state to change its choice. ",
    states.some(({ given, goal }) => given && !goal) &&
      "The task goes on past the given states, and from those the best is played. ",
    states.some(({ given, left_out }) => !given && left_out > 0) &&
      "Some actions are left out, and would change no state's region. ",
    sharedNote(shared, "state"),
  ]
    .filter(Boolean)
    .join("");
}

export function ArenaPicture(props: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  function onClick({ target }: MouseEvent): void {
    const node = target instanceof Element && target.closest<SVGElement>("[data-node]");
    if (node) props.onPress(Number(node.dataset.node));
  }
  function onKeyDown({ key, target }: KeyboardEvent): void {
    if (key === "Enter" && target instanceof SVGElement && props.selected !== null)
      props.onPress(props.selected);
  }
  return (
    <div class="board-picture column" ref={frame} onClick={onClick} onKeyDown={onKeyDown}>
      {size && <Drawing {...props} room={{ ...size, height: size.height - CAPTION }} />}
    </div>
  );
}

function Drawing({ arena, looks, selected, onSelect, room }: Props & { room: Size }): JSX.Element {
  const diagrams = useMemo(() => [diagramOf(arena)], [arena]);
  const laid = useLayout(diagrams, room);
  if (laid === "failed") return <NoPicture>The states could not be laid out.</NoPicture>;
  if (!laid) return <></>;
  const { content, layout, shape } = laid;
  const colours = arena.states.map((it, place) => (it.given ? it.region : looks.colour(place)));
  const nodes = arena.states.flatMap((state, place): PictureNode[] => {
    const [box, colour, tag] = [layout.boxes[place], colours[place], tagOf(state, place)];
    if (!box) return [];
    const moves = state.moves.map(
      ({ action, to }) => `${action} leads to ${to.map((next) => next + 1).join(" or ")}`,
    );
    const facts = [`State ${place + 1}`, setText(state.label), tag, !state.given && colour];
    return [
      {
        key: String(place),
        box,
        lines: linesOf(state, arena),
        look: `region faulted ${colour ?? "unknown"}`,
        description: [...facts, ...moves].filter(Boolean).join(", "),
        badge: `${place + 1}${colour ? ` ${markOf(colour)}` : ""}`,
        tag,
        current: looks.marked.places.includes(place),
        selected: place === selected,
      },
    ];
  });
  const legend = verdictsOf(arena.solution).flatMap((region): LegendEntry[] =>
    looks.isChosen && !colours.includes(region)
      ? []
      : [
          {
            text: `${markOf(region)} ${region}`,
            shape: "node",
            look: `region ${region}`,
            word: wordOf(region),
          },
        ],
  );
  if (looks.isChosen) legend.push({ text: "your choice", shape: "arrow", look: "chosen own" });
  if (content.hasLoop) legend.push(LOOP_LEGEND);
  if (looks.marked.places.length > 0) {
    legend.push({
      text: looks.marked.as,
      shape: "node",
      look: "region faulted unknown",
      current: true,
    });
  }
  return (
    <Picture
      whole={!display.narrow.value}
      name="exercise"
      title="The states of the exercise"
      shape={shape}
      bounds={layout.bounds}
      home={layout.boxes[0]}
      nodes={nodes}
      legend={legend}
      note={noteOf(arena)}
      onSelect={(key) => onSelect(key === null ? null : Number(key))}
    >
      {content.draw(layout, nodes, (move) => (looks.isChosen?.(...move) ? "chosen own" : "plain"))}
    </Picture>
  );
}
