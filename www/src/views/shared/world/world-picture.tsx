// The world with one scene on it.

import "./world.css";

import type { ComponentChildren, JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";

import { type Box, enclose } from "../../../draw/geometry";
import type { LegendEntry } from "../../../draw/legend";
import { NoPicture, Picture } from "../../../draw/picture";
import type { Run } from "../../../engine";
import { work } from "../../../state";
import { shiftPlace } from "../../../state/world";
import { compose, type Showing } from "./compose";
import { shifted } from "./ground";
import { legendOf, omissions } from "./key";
import { bent, changingRoads, DottedMap, dottedPaths, fixedRoads, type Line, Lines } from "./lines";
import { Chips, glyphBox, Glyphs } from "./symbols";
import { useGlide } from "./use-glide";
import { useWorld, type World } from "./use-world";

/** Draws its children once the world of the run is laid out. */
export function WithWorld(props: {
  run: Run;
  children: (world: World) => JSX.Element;
}): JSX.Element {
  const world = useWorld(props.run);
  if (world === "failed") return <NoPicture>The world could not be laid out.</NoPicture>;
  return world ? props.children(world) : <NoPicture>Drawing the world…</NoPicture>;
}

interface Props extends Showing {
  world: World;
  title: string;
  /** What it shows. What it leaves out is added. */
  note: string;
  moves: readonly Line[];
  /** For the moves and the shading. */
  legend: readonly LegendEntry[];
  more?: ComponentChildren;
}

export function WorldPicture(props: Props): JSX.Element {
  const { world, scene, kind, shaded } = props;
  const { plan, ground: laid } = world;
  const [selected, select] = useState<string | null>(null);
  const ground = useMemo(() => shifted(world, laid, work.shifts.value), [laid, work.shifts.value]);
  const isStart = scene === world.initial && ground === laid;
  const made = useMemo(
    () => (isStart ? world.start : compose(world, ground, { scene, kind, shaded })),
    [ground, scene, kind, shaded?.places],
  );
  const { boxes, dotted, wrap } = ground;
  const chips = made.chips.map(({ box }) => box);
  // In a grid, moves are drawn over the badges.
  const covers = dotted ? [] : world.isGrid ? chips : [...chips, ...made.glyphs.map(glyphBox)];
  const roads = useMemo(() => {
    if (world.dots)
      return <DottedMap {...(ground === laid ? world.dots : dottedPaths(plan, ground))} />;
    return <Lines lines={fixedRoads(plan)} boxes={boxes} wrap={wrap} head={8} covers={covers} />;
  }, [ground, dotted || made]);
  const glyphs = useMemo(() => <Glyphs plan={plan} glyphs={made.glyphs} />, [made]);
  const legend = useMemo(() => legendOf(plan, scene, made), [made]);
  const isJoined = useMemo(() => plan.roads.some(({ from, to }) => wrap(from, to)), [laid]);
  const marks = useRef<SVGGElement>(null);
  useGlide(marks, made.nodes);
  // Round towers the frame only grows, so that the camera does not jump at each step.
  const taken = useMemo(() => ({ boxes: new Array<Box>() }), [ground]);
  if (made.boxes.length === 0)
    return <NoPicture>None of the facts that this picture draws is true here.</NoPicture>;

  taken.boxes = [enclose([...made.boxes, ...(plan.blocks.length > 0 ? taken.boxes : [])])];
  const frame = enclose(taken.boxes, 14);
  const nodes = made.nodes.map((node) => ({ ...node, selected: node.key === selected }));
  const chosen = nodes.find((node) => node.selected);
  const rest = [props.note, ...omissions(plan, scene, made)];
  if (isJoined) rest.push("The left and right edges of the map are joined.");
  const shading = dotted ? (shaded?.places ?? []).flatMap((place) => boxes[place] ?? []) : [];
  // In a grid a move runs between the middles of cells, and so over them.
  const middle = (box: Box): Box => ({ ...box, y: box.y + 6, width: 12, height: 12 });
  const moves = (
    <Lines
      lines={bent(props.moves, ground, world.isGrid)}
      boxes={world.isGrid && !dotted ? boxes.map(middle) : boxes}
      wrap={wrap}
      head={dotted ? 4 : 10}
      covers={covers}
    />
  );

  return (
    <Picture
      whole
      name="world"
      title={props.title}
      shape={[frame.x, frame.y, frame.width, frame.height].map(Math.round).join()}
      bounds={enclose([frame, ...chips, ...(ground === laid ? [] : [enclose(boxes, 14)])])}
      nodes={nodes}
      legend={[...props.legend, ...legend]}
      note={rest.join(" ")}
      more={props.more}
      hint={chosen && <p class="world-facts">{chosen.description}</p>}
      onSelect={select}
      onMove={(key, by) => shiftPlace(plan.places[Number(key.split("-")[1])]?.name ?? "", by)}
      over={
        <g ref={marks} class={`world-marks ${dotted ? "dotted" : ""}`}>
          {glyphs}
          {world.isGrid && moves}
          <Chips chips={made.chips} />
        </g>
      }
    >
      <g class={`world-ground of-${kind} ${dotted ? "dotted" : ""} ${world.isRing ? "dense" : ""}`}>
        {roads}
        <Lines
          lines={changingRoads(plan, scene.marks)}
          boxes={boxes}
          wrap={wrap}
          head={dotted ? 0 : 8}
          covers={covers}
        />
        {shading.length > 0 && (
          <path
            class={`dots shaded ${shaded?.look}`}
            d={shading.map(({ x, y }) => `M${x} ${y}h0`).join("")}
          />
        )}
        {!world.isGrid && moves}
        {made.floors.length > 0 && <path class="floor" d={made.floors.join("")} />}
        {made.captions.map(({ x, y, text }) => (
          <text key={text} class="caption" x={x} y={y}>
            {text}
          </text>
        ))}
      </g>
    </Picture>
  );
}
