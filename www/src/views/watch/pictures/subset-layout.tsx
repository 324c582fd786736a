// Where the subsets of the whole lattice stand, and the shade of the upward closure behind them.

import type { JSX } from "preact";

import { layoutBands } from "../../../draw/bands";
import { type Box, enclose, rectangle, type Size } from "../../../draw/geometry";
import { nodeSize } from "../../../draw/shapes";
import { shorten } from "../../../draw/text";
import type { Phase, Subset, SubsetLattice } from "../../../engine";

export interface Placed {
  box: Box;
  lines: string[];
}

/** In less room than this, a wide band may break into rows. */
const NARROW = 480;
/** Of a set that violates a mutex, and is not named. */
const DOT: Size = { width: 16, height: 14 };

export const tagOf = (subset: Subset): string | undefined =>
  subset.initial ? "initial state" : undefined;

function linesOf({ atoms }: Subset, perLine: number): string[] {
  const lines = [];
  for (let at = 0; at < atoms.length; at += perLine) {
    lines.push(
      atoms
        .slice(at, at + perLine)
        .map((name) => shorten(name))
        .join(" "),
    );
  }
  return lines.length > 0 ? lines : ["∅"];
}

/** A band with few sets puts several atoms on a line, so that the lattice is lower and can be larger. */
export function layoutSubsets(
  lattice: SubsetLattice,
  nameViolations: boolean,
  room: Size,
): Placed[] {
  const { subsets, inclusions } = lattice;
  const label = (subset: Subset, perLine: number): Size & { lines: string[] } => {
    if (subset.mutex && !nameViolations) return { ...DOT, lines: [] };
    const lines = linesOf(subset, perLine);
    return { ...nodeSize(lines, tagOf(subset)), lines };
  };
  const width = (size: number, perLine: number): number =>
    subsets
      .filter(({ atoms }) => atoms.length === size)
      .reduce((sum, subset) => sum + label(subset, perLine).width + 22, 0);
  const sizes = [...new Set(subsets.map(({ atoms }) => atoms.length))];
  const widest = Math.max(0.85 * room.width, ...sizes.map((size) => width(size, 1)));
  const packing = sizes.map((size) =>
    sizes.findLast((perLine) => perLine <= size && width(size, perLine || 1) <= widest),
  );
  const items = subsets.map((subset) => {
    const band = subset.atoms.length;
    return { ...label(subset, packing[band] || 1), band };
  });
  const { boxes } = layoutBands(items, inclusions, room, room.width < NARROW);
  return boxes.map((box, place) => ({ box, lines: items[place]?.lines ?? [] }));
}

interface ClosureProps {
  nodes: readonly { box: Box; covered: boolean }[];
  /** Those that lie in the closure. */
  inclusions: readonly (readonly [number, number])[];
  phase: Phase;
}

/** A cone from each covered set to the sets above it, with a clearing for each set that is not covered. */
export function Closure({ nodes, inclusions, phase }: ClosureProps): JSX.Element {
  const cones = nodes.map(({ box, covered }, place) => {
    const above = inclusions.flatMap(([low, high]) => (low === place && nodes[high]?.box) || []);
    if (!covered || above.length === 0) return "";
    const left = Math.min(...above.map(({ x, width }) => x - width / 2));
    const right = Math.max(...above.map(({ x, width }) => x + width / 2));
    const top = Math.min(...above.map(({ y }) => y));
    return `M${box.x - box.width / 2} ${box.y}L${left} ${top}H${right}L${box.x + box.width / 2} ${box.y}Z`;
  });
  // Above the least sets the cones merge, and the chinks between them are filled.
  const inner = [...new Set(inclusions.map(([, high]) => high))].flatMap(
    (at) => nodes[at]?.box ?? [],
  );
  const rows = [...new Set(inner.map(({ y }) => y))].sort((a, b) => b - a);
  const spans = rows.map((y) => enclose(inner.filter((box) => box.y === y)));
  const side = (way: number): string[] =>
    spans.map(({ x, y, width }) => `${x + (way * width) / 2} ${y}`);
  return (
    <g class={`shade ${phase}`}>
      <path d={cones.join("")} />
      {spans.length > 0 && <path d={`M${[...side(-1), ...side(1).reverse()].join("L")}Z`} />}
      {nodes.map(({ box, covered }) => covered && <rect {...rectangle(box, 11)} rx={16} />)}
      {nodes.map(
        ({ box, covered }) => !covered && <rect class="outside" {...rectangle(box, 7)} rx={13} />,
      )}
    </g>
  );
}
