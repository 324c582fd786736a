// Where the clusters stand.

import { useMemo } from "preact/hooks";

import type { Box, Curve, Size } from "../../draw/geometry";
import { type Layout, useLayout } from "../../draw/layout";
import type { Clusters } from "./clusters";

export type Laid = Clusters & Layout;

/** Round the upper right corner. */
function selfLoop({ x, y, width, height }: Box): Curve {
  const [right, top] = [x + width / 2, y - height / 2];
  const end = { x: right - 30, y: top - 1 };
  const path = `M${right - 9} ${top}C${right - 4} ${top - 25} ${end.x} ${top - 27} ${end.x} ${end.y}`;
  return { path, end, angle: Math.PI / 2 };
}

export function useLaid(made: Clusters, room: Size): Laid | "failed" | undefined {
  const choices = useMemo(() => {
    const links = made.links.filter(({ from, to }) => from !== to);
    const pairs = links.map(({ from, to }): [number, number] => [from, to]);
    const nodes = made.clusters.map(({ size }) => size);
    return [{ made, links, graph: { nodes, links: pairs, compact: true } }];
  }, [made]);
  const found = useLayout(choices, room);
  const { content, layout } = (found !== "failed" && found) || {};
  const laid = useMemo(() => {
    if (!content || !layout) return undefined;
    const loops = content.made.links.filter(({ from, to }) => from === to);
    const curves = [...layout.curves, ...loops.map(({ to }) => selfLoop(layout.boxes[to] as Box))];
    return { ...content.made, ...layout, links: [...content.links, ...loops], curves };
  }, [content, layout]);
  return found === "failed" ? found : laid;
}
