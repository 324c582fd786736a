// The automaton of one part of a temporal goal, with the states in which it may be.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import { Arrow } from "../../../draw/shapes";
import {
  type AutomatonNode,
  type AutomatonPicture,
  type PlayMove,
  type Run,
  useQuery,
} from "../../../engine";
import { count } from "../../../ui";
import { layOut, RADIUS, type Row } from "./layout";

const WORDS_TOP = RADIUS + 8;
const WORDS_HEIGHT = 42;

interface Props {
  run: Run;
  moves: PlayMove[];
  part: number;
}

export function Automaton({ run, moves, part }: Props): JSX.Element {
  const picture = useQuery(run, "automaton", [moves, part]);
  return (
    <figure class="automaton column" data-testid="automaton" data-part={picture?.part}>
      {picture && <Drawing picture={picture} />}
    </figure>
  );
}

function Drawing({ picture }: { picture: AutomatonPicture }): JSX.Element {
  const { states } = picture;
  const row = layOut(picture);
  const [width, height] = [row.pitch * states.length, row.above + WORDS_TOP + WORDS_HEIGHT];
  const frame = useRef<HTMLDivElement>(null);
  const owed = states.findLastIndex((state) => state.owed);
  useLayoutEffect(() => {
    const { current } = frame;
    if (!current || owed === -1) return;
    // What lies ahead gets more of the room than what lies behind.
    const before = Math.max(0, current.clientWidth - 2 * row.pitch) / 2;
    current.scrollLeft = (owed / states.length) * current.scrollWidth - before;
  }, [picture]);

  const places = states.filter((state) => state.active).map(({ words }) => words);
  const label = `The automaton. Where it may be: ${places.join("; ") || "nowhere"}.`;
  return (
    <>
      <div class="automaton-frame" ref={frame} tabIndex={0} role="img" aria-label={label}>
        <svg
          class="drawing"
          viewBox={`0 ${-row.above} ${width} ${height}`}
          style={{ "--width": width }}
          aria-hidden="true"
        >
          {row.arrows.map(({ arrow, curve, label: { x, y, text } }) => (
            <g class={states[arrow.from]?.active ? "transition live" : "transition"}>
              <title>{arrow.guard}</title>
              <Arrow curve={curve} look="" />
              <text x={x} y={y}>
                {text}
              </text>
            </g>
          ))}
          {states.map((state, place) => (
            <State state={state} x={(place + 0.5) * row.pitch} width={row.pitch - 10} />
          ))}
        </svg>
      </div>
      <figcaption class="muted">{captionOf(picture, row)}</figcaption>
    </>
  );
}

function State(props: { state: AutomatonNode; x: number; width: number }): JSX.Element {
  const { state, x, width } = props;
  const end = { x: x - RADIUS - 1, y: 0 };
  const looks = (["active", "owed"] as const).filter((look) => state[look]);
  return (
    <g class={`automaton-state ${looks.join(" ")}`}>
      {state.start && <Arrow curve={{ path: `M${x - 32} 0H${end.x}`, end, angle: 0 }} look="" />}
      <circle cx={x} r={RADIUS} />
      {state.accepts && <circle class="ring" cx={x} r={RADIUS - 3.5} />}
      <foreignObject x={x - width / 2} y={WORDS_TOP} width={width} height={WORDS_HEIGHT}>
        <p title={state.words}>{state.words}</p>
      </foreignObject>
    </g>
  );
}

function captionOf({ states, state_count, arrows }: AutomatonPicture, row: Row): string {
  const missing = arrows.length - row.arrows.length;
  const sentences = [
    states.some(({ active }) => active)
      ? "The automaton may now be in any shaded state. A double ring means that this part of the goal holds."
      : "No arrow matched the play, so this part of the goal can no longer hold.",
    state_count > states.length && `${states.length} of ${count(state_count)} states.`,
    missing > 0 && `${count(missing, "long arrow")} left out.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
