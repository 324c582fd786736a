// An automaton in one row: arrows between neighbours run straight, and the others over the top.

import type { Curve, Point } from "../../../draw/geometry";
import { shorten, textSize } from "../../../draw/text";
import type { AutomatonArrow, AutomatonPicture } from "../../../engine";

export const RADIUS = 10;
/** For the labels' type, against that of `textSize`. */
const SCALE = 11 / 13;
const LONGEST_LABEL = 36;
const LEAST_PITCH = 132;
/** Few states spread over this, so that their words have room. */
const LEAST_WIDTH = 380;
const LOOP_HEIGHT = 40;
const LEVEL_HEIGHT = 16;
const MOST_LEVELS = 3;

export interface Drawn {
  arrow: AutomatonArrow;
  curve: Curve;
  label: Point & { text: string };
}

export interface Row {
  /** From one state to the next. The first is half of that from the left, and all are at y = 0. */
  pitch: number;
  /** How far the arrows and their labels reach above the states' centres. */
  above: number;
  arrows: Drawn[];
}

const spanOf = ({ from, to }: AutomatonArrow): number => Math.abs(from - to);
const textOf = ({ guard }: AutomatonArrow): string => shorten(guard, LONGEST_LABEL);

/** The lowest level at which each long arrow passes no other. Those that find none are left out. */
function stack(arrows: AutomatonArrow[]): Map<AutomatonArrow, number> {
  const levels = new Map<AutomatonArrow, number>();
  const overlaps = (a: AutomatonArrow, b: AutomatonArrow): boolean =>
    Math.min(a.from, a.to) < Math.max(b.from, b.to) &&
    Math.min(b.from, b.to) < Math.max(a.from, a.to);
  for (const arrow of arrows) {
    const taken = [...levels].filter(([other]) => overlaps(arrow, other)).map(([, level]) => level);
    let level = 0;
    while (taken.includes(level)) level++;
    if (level < MOST_LEVELS) levels.set(arrow, level);
  }
  return levels;
}

export function layOut({ states, arrows }: AutomatonPicture): Row {
  const long = arrows.filter((it) => spanOf(it) > 1).sort((a, b) => spanOf(a) - spanOf(b));
  const isLive = ({ from }: AutomatonArrow): number => Number(states[from]?.owed);
  let levels = stack(long);
  if (levels.size < long.length) levels = stack(long.sort((a, b) => isLive(b) - isLive(a)));

  const widths = arrows.map(
    (it) => (textSize([textOf(it)], SCALE).width + 2 * RADIUS + 20) / Math.max(1, spanOf(it) - 0.5),
  );
  const pitch = Math.max(LEAST_PITCH, LEAST_WIDTH / states.length, ...widths);
  const x = (state: number): number => (state + 0.5) * pitch;
  const drawn = arrows.flatMap((arrow): Drawn[] => {
    const [from, to, level] = [x(arrow.from), x(arrow.to), levels.get(arrow)];
    if (spanOf(arrow) > 1 && level === undefined) return [];
    const isPaired = arrows.some((it) => it.from === arrow.to && it.to === arrow.from);
    const [curve, y] =
      from === to
        ? loop(from)
        : level === undefined
          ? line(from, to, isPaired)
          : over(from, to, level);
    return [{ arrow, curve, label: { x: (from + to) / 2, y, text: textOf(arrow) } }];
  });
  return {
    pitch,
    arrows: drawn,
    above: Math.max(RADIUS + 6, ...drawn.map((it) => 11 - it.label.y)),
  };
}

/** Each of these gives the curve, and the baseline of its label. */
function loop(x: number): [Curve, number] {
  const end = { x: x + 4, y: -RADIUS };
  const path = `M${x - 4} ${-RADIUS}C${x - 16} -31 ${x + 16} -31 ${end.x} ${end.y}`;
  return [{ path, end, angle: Math.atan2(21, -9) }, 11 - LOOP_HEIGHT];
}

function line(from: number, to: number, isPaired: boolean): [Curve, number] {
  const way = Math.sign(to - from);
  const end = { x: to - way * (RADIUS + 1), y: isPaired ? -4 * way : 0 };
  const path = `M${from + way * RADIUS} ${end.y}H${end.x}`;
  return [{ path, end, angle: Math.atan2(0, way) }, isPaired && way < 0 ? 15 : end.y - 5];
}

function over(from: number, to: number, level: number): [Curve, number] {
  const [way, y] = [Math.sign(to - from), -LOOP_HEIGHT - 4 - level * LEVEL_HEIGHT];
  const end = { x: to - way * 9, y: -6 };
  const up = `M${from + way * 8} -6C${from + way * 40} -24 ${from + way * 24} ${y} ${from + way * 64} ${y}`;
  const down = `H${to - way * 64}C${to - way * 24} ${y} ${to - way * 40} -24 ${end.x} ${end.y}`;
  return [{ path: up + down, end, angle: Math.atan2(18, way * 31) }, y - 3];
}
