// Points, boxes and the curves between them, in a picture's own units.

export type Axis = "x" | "y";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** `x` and `y` are its centre. */
export interface Box extends Point, Size {}

/** Whether the point is in the box, grown on each side. */
export function holds(box: Box, { x, y }: Point, margin: number): boolean {
  return (
    Math.abs(x - box.x) < box.width / 2 + margin && Math.abs(y - box.y) < box.height / 2 + margin
  );
}

/** The least box around all of `boxes`, with a margin. */
export function enclose(boxes: readonly Box[], margin = 0): Box {
  if (boxes.length === 0) return { x: 0, y: 0, width: 2 * margin, height: 2 * margin };
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    left = Math.min(left, x - width / 2);
    right = Math.max(right, x + width / 2);
    top = Math.min(top, y - height / 2);
    bottom = Math.max(bottom, y + height / 2);
  }
  return {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    width: right - left + 2 * margin,
    height: bottom - top + 2 * margin,
  };
}

/** The attributes of an SVG `rect` for the box, grown on each side. */
export function rectangle(box: Box, grow = 0): Point & Size {
  return {
    x: box.x - box.width / 2 - grow,
    y: box.y - box.height / 2 - grow,
    width: box.width + 2 * grow,
    height: box.height + 2 * grow,
  };
}

/** The scale at which `content` just fits into `room`. */
export function scaleToFit(content: Size, room: Size): number {
  return Math.min(room.width / content.width, room.height / content.height);
}

/** Where the ray from the centre of the box towards `target` leaves it, `gap` further out. */
export function border(box: Box, target: Point, gap = 0): Point {
  const [dx, dy] = [target.x - box.x, target.y - box.y];
  if (dx === 0 && dy === 0) return target;
  const share = Math.min(
    (box.width / 2 + gap) / Math.abs(dx),
    (box.height / 2 + gap) / Math.abs(dy),
  );
  return { x: box.x + dx * share, y: box.y + dy * share };
}

/** A line, and the direction in which it arrives at its end. */
export interface Curve {
  path: string;
  end: Point;
  angle: number;
}

/** A point, as a path has it. */
export const pair = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** The path of an arrowhead of this length. Each barb is turned from the line by `spread`. */
export function arrowhead(end: Point, angle: number, length: number, spread: number): string {
  const barb = (turn: number): string =>
    pair({
      x: end.x - length * Math.cos(angle + turn),
      y: end.y - length * Math.sin(angle + turn),
    });
  return `M${pair(end)}L${barb(spread)}L${barb(-spread)}Z`;
}

/** A bow from one box to another, which stays clear of the straight line between them. */
export function bow(from: Box, to: Box): Curve {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy) || 1;
  const lift = Math.min(length / 4, 70);
  const control = {
    x: from.x + dx / 2 + (dy / length) * lift,
    y: from.y + dy / 2 - (dx / length) * lift,
  };
  const [start, end] = [border(from, control, 1), border(to, control, 3)];
  return {
    path: `M${pair(start)}Q${pair(control)} ${pair(end)}`,
    end,
    angle: Math.atan2(end.y - control.y, end.x - control.x),
  };
}

/** From the top of one box of a row to the top of another, over those that stand in between. */
export function arch(from: Box, to: Box): Curve {
  const way = Math.sign(to.x - from.x);
  const start = { x: from.x + (way * from.width) / 6, y: from.y - from.height / 2 - 1 };
  const end = { x: to.x - (way * to.width) / 6, y: to.y - to.height / 2 - 3 };
  const y = Math.min(start.y, end.y) - Math.min(30, 18 + Math.abs(to.x - from.x) / 30);
  const [first, second] = [
    { x: start.x + way * 18, y },
    { x: end.x - way * 24, y },
  ];
  return {
    path: `M${pair(start)}C${pair(first)} ${pair(second)} ${pair(end)}`,
    end,
    angle: Math.atan2(end.y - second.y, end.x - second.x),
  };
}

/** From a box back to the one before it along `axis`, round both, if none of `all` is in the way. */
export function loop(from: Box, to: Box, axis: Axis, all: readonly Box[]): Curve | undefined {
  const [across, extent] = axis === "x" ? (["y", "height"] as const) : (["x", "width"] as const);
  const outer = Math.sign(Math.round(from[across] - to[across])) || -1;
  for (const side of [outer, -outer]) {
    const edge = (box: Box): Box => ({ ...box, [across]: box[across] + (side * box[extent]) / 2 });
    const [start, end] = [edge(from), edge(to)];
    const turn = side * (Math.max(side * start[across], side * end[across]) + 22);
    const points = Array.from({ length: 41 }, (_, step): Point => {
      const [t, rest] = [step / 40, 1 - step / 40];
      const along = start[axis] + (end[axis] - start[axis]) * t * t * (3 - 2 * t);
      const aside = rest ** 3 * start[across] + 3 * t * rest * turn + t ** 3 * end[across];
      return axis === "x" ? { x: along, y: aside } : { x: aside, y: along };
    });
    const isHit = (box: Box): boolean => points.some((point) => holds(box, point, 2));
    if (!all.some((box) => box !== from && box !== to && isHit(box))) {
      return flow([start, { ...end, turn }], across);
    }
  }
  return undefined;
}

export interface Waypoint extends Point {
  /** Where along the axis the line turns round on its way to this point, if it does. */
  turn?: number;
}

/** A smooth line through the points, which runs along `axis` at each of them. */
export function flow(points: readonly Waypoint[], axis: Axis): Curve {
  let [path, end, angle] = ["", { x: 0, y: 0 }, 0];
  for (const point of points) {
    if (path === "") {
      path = `M${pair(point)}`;
    } else if (Math.hypot(point.x - end.x, point.y - end.y) > 0.1) {
      const middle = point.turn ?? (end[axis] + point[axis]) / 2;
      const [first, second] = [end, point].map((at) => pair({ ...at, [axis]: middle }));
      path += `C${first} ${second} ${pair(point)}`;
      const way = Math.sign(point[axis] - middle);
      angle = axis === "x" ? Math.atan2(0, way) : Math.atan2(way, 0);
    }
    end = point;
  }
  return { path, end, angle };
}

/** The box that lies nearest to `from` in a direction, favouring those that are straight ahead. */
export function nearestTowards<T extends { box: Box }>(
  items: readonly T[],
  from: Point,
  direction: Point,
): T | undefined {
  let [best, least]: [T | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const [dx, dy] = [item.box.x - from.x, item.box.y - from.y];
    const ahead = dx * direction.x + dy * direction.y;
    const cost = ahead + 3 * Math.abs(dx * direction.y - dy * direction.x);
    if (ahead > 1 && cost < least) [best, least] = [item, cost];
  }
  return best;
}
