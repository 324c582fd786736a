// The slider, over a chart of the whole run: the size of the antichain, by phase, and the milestones.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { type Overview, type Stretch, useQuery } from "../../../engine";
import { count } from "../../../ui";
import { growth, type Moment, lastPosition } from "../moment";

const STRETCHES = 240;
/** The chart is 100 units high: bars stand on `FLOOR`, and marks hang under it. */
const FLOOR = 72;
const LANES = { removals: 77, skips: 90 };

interface Props {
  moment: Moment;
  onSeek: (position: number) => void;
}

/** One unit across is one position, and position `i` is the middle of the unit from `i`. */
function Chart({ overview, positions }: { overview: Overview; positions: number }): JSX.Element {
  const { stretches } = overview;
  const tallest = Math.max(1, ...stretches.map((stretch) => stretch.basis_size));
  const gap = positions <= 80 ? 0.04 : 0;
  const bar = ({ start, end }: Stretch, top: number, height: number, inset = gap): string =>
    `M${start + inset} ${top}H${end - inset}v${height}H${start + inset}Z`;
  const bars = (phase: string): string[] =>
    stretches
      .filter((stretch) => stretch.phase === phase)
      .map((stretch) => bar(stretch, FLOOR, -12 - (36 * stretch.basis_size) / tallest));
  const marks = (kind: keyof typeof LANES): string[] =>
    stretches
      .filter((stretch) => stretch[kind] > 0)
      .map((stretch) => bar(stretch, LANES[kind], 9, gap * 6));
  const rounds = stretches
    .filter(({ new_round }) => new_round)
    .map(({ start }) => `M${start} 6V${FLOOR}`);
  const end = { start: overview.iterations, end: positions } as Stretch;
  return (
    <svg viewBox={`0 0 ${positions} 100`} preserveAspectRatio="none" aria-hidden="true">
      <path class="strong" d={bars("strong").join("")} />
      <path class="cyclic" d={bars("cyclic").join("")} />
      <path class="weak" d={bars("weak").join("")} />
      {positions > overview.iterations && <path class="end" d={bar(end, FLOOR, -12)} />}
      <path class="rounds" d={rounds.join("")} />
      <path class="removals" d={marks("removals").join("")} />
      <path class="skips" d={marks("skips").join("")} />
    </svg>
  );
}

export function Track({ moment, onSeek }: Props): JSX.Element {
  const { run, at, iterations, over } = moment;
  const last = lastPosition(moment);
  const overview = useQuery(run, "overview", [STRETCHES], { refresh: growth(moment) });
  const positions = overview ? Math.max(1, overview.iterations + (over ? 1 : 0)) : 1;
  const chart = useMemo(
    () => overview && <Chart overview={overview} positions={positions} />,
    [overview, positions],
  );
  const percent = (position: number): string => `${(100 * (position + 0.5)) / (last + 1)}%`;
  const covered = overview?.initial_covered ?? null;
  const text =
    over && at === iterations ? "The end" : `Iteration ${count(at)} of ${count(iterations)}`;
  // The slider runs between the middles of the first and last bars. This serves their outer halves.
  const seekEnd = ({ target, currentTarget, clientX }: MouseEvent): void => {
    if (target instanceof HTMLInputElement || !(currentTarget instanceof Element)) return;
    const { left, width } = currentTarget.getBoundingClientRect();
    onSeek(clientX < left + width / 2 ? 0 : last);
  };
  return (
    <div class="track" style={{ "--at": percent(at), "--inset": percent(0) }} onClick={seekEnd}>
      {chart}
      <span class="ahead" />
      {covered !== null && (
        <span class="covered" style={{ left: percent(covered) }} aria-hidden="true">
          ★
        </span>
      )}
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={text}
        min={0}
        max={last}
        value={at}
        onInput={(event) => onSeek(event.currentTarget.valueAsNumber)}
      />
      <span class="thumb" />
    </div>
  );
}
