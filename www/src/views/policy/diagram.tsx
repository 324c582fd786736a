// The graph as a picture. From afar it has its shape alone, and from near its words.

import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";

import { arrowhead, type Box, type Curve, rectangle } from "../../draw/geometry";
import type { LegendEntry } from "../../draw/legend";
import { Picture } from "../../draw/picture";
import type { PictureNode } from "../../draw/shapes";
import { isInSight, useSight } from "../../draw/sight";
import { PHASES } from "../../engine";
import { keyOf, type Cluster, REPEATS } from "./clusters";
import type { Selection } from "./exits";
import type { Laid } from "./use-layout";

/** Below this scale no word can be read. */
const FAR = 0.4;
/** Of a graph with more clusters, only those in sight have words, and only if they are no more. */
const MOST_WORDED = 200;

interface Props {
  laid: Laid;
  /** The place of the cluster at which the play stands. */
  current: number | undefined;
  selection: Selection;
  note: string;
}

function head({ end, angle }: Curve): string {
  return arrowhead(end, angle, 9, 0.45);
}

/** The links from or to a cluster, or all. Those of one look are one path, however many they are. */
function Links({ laid, near }: { laid: Laid; near?: number }): JSX.Element {
  const drawn = [false, true].map((back) => {
    const curves = laid.curves.filter((_, at) => {
      const link = laid.links[at];
      return link?.back === back && (near === undefined || [link.from, link.to].includes(near));
    });
    const look = `arrow link ${back ? "back" : ""} ${near === undefined ? "" : "near"}`;
    return (
      curves.length > 0 && (
        <g class={look} data-count={curves.length}>
          <path class="shaft" d={curves.map(({ path }) => path).join("")} />
          <path class="head" d={curves.map(head).join("")} />
        </g>
      )
    );
  });
  return <>{drawn}</>;
}

/** Every instruction's box, without words. */
function Blanks({ laid }: { laid: Laid }): JSX.Element {
  const outline = (box: Box): string => {
    const { x, y, width, height } = rectangle(box, -2.5);
    return `M${Math.round(x)} ${Math.round(y)}h${Math.round(width)}v${height}h${-Math.round(width)}Z`;
  };
  const drawn = PHASES.map((phase) => {
    const boxes = laid.boxes.filter((_, at) => laid.clusters[at]?.steps[0]?.phase === phase);
    return (
      <g class={`node region ${phase}`}>
        <path class="face" d={boxes.map(outline).join("")} />
      </g>
    );
  });
  return <>{drawn}</>;
}

function legendOf({ clusters, links }: Laid): LegendEntry[] {
  const phases = PHASES.filter((phase) => clusters.some(({ steps }) => steps[0]?.phase === phase));
  const entries = phases.map((phase): LegendEntry => {
    return { text: `${phase} instruction`, shape: "node", look: `region ${phase}`, word: phase };
  });
  const arrows: [boolean, string][] = [
    [false, "can come next"],
    [true, "can come next, without progress"],
  ];
  for (const [back, text] of arrows) {
    if (!links.some((link) => link.back === back)) continue;
    entries.push({ text, shape: "arrow", look: back ? "link back" : "link" });
  }
  if (clusters.some(({ lines }) => lines.some((line) => line.endsWith(REPEATS)))) {
    const swatch = (
      <text x={19} y={21} style={{ fontSize: "24px" }}>
        {REPEATS}
      </text>
    );
    entries.push({ text: "may repeat", shape: "node", look: "", swatch });
  }
  return entries;
}

export function Diagram({ laid, current, selection, note }: Props): JSX.Element {
  const { clusters, boxes, links, places, bounds } = laid;
  const frame = useRef<HTMLDivElement>(null);
  const sight = useSight(frame);
  // An end of play is no set, so its selection stays in this picture.
  const [end, selectEnd] = useState<string | null>(null);
  const { set } = selection;
  const selected = places.get(set === null ? (end ?? "") : keyOf({ set }));

  const isLarge = clusters.length > MOST_WORDED;
  const whole = useMemo(
    () => (
      <>
        <Links laid={laid} />
        {isLarge && <Blanks laid={laid} />}
      </>
    ),
    [laid],
  );
  const legend = useMemo(() => legendOf(laid), [laid]);
  const inSight = [...boxes.keys()].filter(
    (at) => !isLarge || (sight && isInSight(boxes[at] as Box, sight)),
  );
  // The keys move the selection among the nodes, so its neighbours are always some.
  const around = links.filter(({ from, to }) => from === selected || to === selected);
  const worded = new Set([
    0,
    ...(inSight.length <= MOST_WORDED ? inSight : []),
    ...[current, selected, places.get("goal"), places.get("stuck")].flatMap((at) => at ?? []),
    ...around.slice(0, MOST_WORDED).flatMap(({ from, to }) => [from, to]),
  ]);
  const nodes = [...worded].map((at): PictureNode => {
    const marks = { current: at === current, selected: at === selected };
    return { ...(clusters[at] as Cluster), box: boxes[at] as Box, ...marks };
  });

  function onSelect(key: string | null): void {
    selectEnd(key === "goal" || key === "stuck" ? key : null);
    selection.select(clusters[places.get(key ?? "") ?? -1]?.steps[0]?.set ?? null);
  }

  const here: LegendEntry = { text: "the play is here", shape: "node", look: "", current: true };
  const isFar = sight !== undefined && sight.scale < FAR;
  const solid = places.has("goal") ? "boxes are the start and the goal" : "box is the start";
  return (
    <div class={`policy-diagram column fill ${isFar ? "far" : ""}`} ref={frame}>
      <Picture
        whole
        name="policy"
        title="The graph of the policy"
        shape={[clusters.length, bounds.width, bounds.height].join()}
        bounds={bounds}
        nodes={nodes}
        legend={current === undefined ? legend : [...legend, here]}
        note={note}
        more={isFar && <span class="muted">The solid {solid}. Zoom in to read the boxes.</span>}
        onSelect={onSelect}
      >
        {whole}
        {selected !== undefined && <Links laid={laid} near={selected} />}
      </Picture>
    </div>
  );
}
