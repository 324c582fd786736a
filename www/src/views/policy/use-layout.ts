// Where the knots stand.

import { useMemo } from "preact/hooks";

import { scales } from "../../draw/camera";
import { type Box, type Curve, scaleToFit, type Size } from "../../draw/geometry";
import { type LayeredGraph, type LayeredLayout, useLayered } from "../../draw/layered";
import { layStages } from "../../draw/stages";
import type { Knots, Link } from "./knots";

/** Past this many links a layered layout takes seconds, and is too large to be read. */
const MOST_LAYERED = 70;

export interface Laid extends Knots {
  boxes: Box[];
  /** In the order of the links. */
  curves: Curve[];
  bounds: Box;
}

/** Round the upper right corner. */
function selfLoop({ x, y, width, height }: Box): Curve {
  const [right, top] = [x + width / 2, y - height / 2];
  const end = { x: right - 30, y: top - 1 };
  const path = `M${right - 9} ${top}C${right - 4} ${top - 25} ${end.x} ${top - 27} ${end.x} ${end.y}`;
  return { path, end, angle: Math.PI / 2 };
}

/** In stages, unless a link would skip a column and layers can be read as well. */
export function useLayout(made: Knots, room: Size): Laid | undefined {
  const own = useMemo(() => {
    const links = made.links.filter(({ from, to }) => from !== to);
    const graph: LayeredGraph = {
      nodes: made.knots.map(({ size }) => size),
      links: links.map(({ from, to }) => [from, to]),
    };
    return { made, links, graph, stages: layStages(graph, room) };
  }, [made, room]);
  const triesLayers = !own.stages.isDirect && own.links.length <= MOST_LAYERED;
  const choices = useMemo(() => (triesLayers ? [own] : undefined), [own]);
  const layered = useLayered(choices, room);
  const found =
    triesLayers && layered !== "failed" ? layered : { content: own, layout: own.stages };

  return useMemo(() => {
    if (!found) return undefined;
    const { made, links, stages } = found.content;
    const scale = ({ bounds }: LayeredLayout): number => scaleToFit(bounds, room);
    const enough = Math.min(scales().readable, 0.85 * scale(stages));
    const { boxes, curves, bounds } = scale(found.layout) >= enough ? found.layout : stages;
    const loops: Link[] = made.links.filter(({ from, to }) => from === to);
    return {
      ...made,
      links: [...links, ...loops],
      curves: [...curves, ...loops.map(({ from }) => selfLoop(boxes[from] as Box))],
      boxes,
      bounds,
    };
  }, [found?.content, found?.layout]);
}
