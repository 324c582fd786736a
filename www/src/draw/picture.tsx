// A picture that pans, zooms and saves itself, whose nodes are selected by pointer or by keys.

import "./picture.css";

import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

import { Camera } from "./camera";
import { drag } from "./drag";
import { type Drawn, toSvg } from "./export";
import { type Box, nearestTowards, type Point } from "./geometry";
import { dragged } from "./gestures";
import { Legend, type LegendEntry } from "./legend";
import { NodeShape, type PictureNode } from "./shapes";
import { useResize } from "./size";
import { PictureTools } from "./tools";

interface Props {
  /** Of the files that it is saved as. */
  name: string;
  title: string;
  /** The picture is framed anew whenever this changes, and otherwise stays where it is. */
  shape: string;
  bounds: Box;
  /** Where to look first, if not all of it fits. */
  home?: Box;
  nodes: readonly PictureNode[];
  legend: readonly LegendEntry[];
  /** What it shows, and what it leaves out. */
  note: string;
  /** After the note, and not in a saved picture. */
  more?: ComponentChildren;
  onSelect: (key: string | null) => void;
  /** A button in its corner, such as a way to something that it leaves out. */
  hint?: ComponentChildren;
  /** Whether it opens whole, however small that makes it. */
  whole?: boolean;
  /** Called as a `movable` node is dragged, or moved with Shift and an arrow key. */
  onMove?: (key: string, by: Point) => void;
  /** Drawn over the nodes. */
  over?: ComponentChildren;
  /** Drawn under the nodes. */
  children: ComponentChildren;
}

const ZOOM_STEP = 1.3;
const MOVE_STEP = 12;
const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export function Picture(props: Props): JSX.Element {
  const { name, title, shape, bounds, onSelect } = props;
  // Its marks come with its camera, a frame after the rest. Together they would make one long frame.
  const [ready, setReady] = useState(false);
  const nodes = ready ? props.nodes : [];
  const id = useId();
  const figure = useRef<HTMLElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const content = useRef<SVGGElement>(null);
  const camera = useRef<Camera>(null);
  const selected = props.nodes.find((node) => node.selected);
  const current = props.nodes.find((node) => node.current);
  const focus = selected?.box ?? current?.box ?? props.home;

  useResize(svg, (size) => {
    if (!svg.current || !content.current) return;
    camera.current ??= new Camera(svg.current, content.current, props.whole);
    camera.current.resize(size);
    if (!camera.current.touched) camera.current.frame(bounds, focus);
    setReady(true);
  });
  useLayoutEffect(() => camera.current?.frame(bounds, focus), [shape]);
  useLayoutEffect(() => current && camera.current?.reveal(current.box), [current?.key]);
  useLayoutEffect(() => selected && camera.current?.reveal(selected.box), [selected?.key]);

  function onKeyDown(event: KeyboardEvent): void {
    const direction = DIRECTIONS[event.key];
    const first = current ?? nodes[0];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction && event.shiftKey && selected?.movable) {
      props.onMove?.(selected.key, { x: direction.x * MOVE_STEP, y: direction.y * MOVE_STEP });
    } else if (direction) {
      const next = selected ? nearestTowards(nodes, selected.box, direction) : first;
      if (next) onSelect(next.key);
    } else if (event.key === "Enter" && first) onSelect((selected ?? first).key);
    else if (event.key === "Escape" && selected) onSelect(null);
    else if (event.key === "+" || event.key === "=") camera.current?.zoomBy(ZOOM_STEP);
    else if (event.key === "-") camera.current?.zoomBy(1 / ZOOM_STEP);
    else if (event.key === "0") camera.current?.fit(bounds);
    else return;
    event.preventDefault();
  }

  function onClick({ target }: MouseEvent): void {
    const node = target instanceof Element ? target.closest("[data-node]") : null;
    onSelect(node?.getAttribute("data-node") ?? null);
  }

  function onPointerDown(event: PointerEvent): void {
    const key = dragged(event, event.pointerType === "touch")?.getAttribute("data-node");
    if (key && content.current) drag(event, content.current, (by) => props.onMove?.(key, by));
  }

  function draw(): Drawn | undefined {
    if (!figure.current || !content.current) return undefined;
    return toSvg(figure.current, content.current, bounds, title);
  }

  return (
    <figure class="picture column fill" ref={figure} data-testid="picture" data-picture={name}>
      <div class="picture-canvas fill">
        <svg
          ref={svg}
          class="drawing"
          role={nodes.length > 0 ? "listbox" : "img"}
          tabindex={0}
          aria-label={title}
          aria-activedescendant={ready && selected ? `${id}-${selected.key}` : undefined}
          onKeyDown={onKeyDown}
          onClick={onClick}
          onPointerDown={onPointerDown}
        >
          <g ref={content}>
            <g aria-hidden="true">{ready && props.children}</g>
            {/* Keyed by place, so that other nodes reuse these elements. */}
            {nodes.map((node, place) => (
              <g
                key={place}
                id={`${id}-${node.key}`}
                role="option"
                aria-selected={node.selected ?? false}
                aria-label={node.description}
                data-node={node.key}
                data-movable={node.movable || undefined}
              >
                <title>{node.description}</title>
                <NodeShape node={node} />
              </g>
            ))}
            {props.over && <g aria-hidden="true">{ready && props.over}</g>}
          </g>
        </svg>
        {props.hint && <div class="picture-hint">{props.hint}</div>}
        <PictureTools
          name={name}
          zoomStep={ZOOM_STEP}
          onZoom={(factor) => camera.current?.zoomBy(factor)}
          onFit={() => camera.current?.fit(bounds)}
          draw={draw}
        />
      </div>
      <figcaption>
        <Legend entries={props.legend} />
        <p>
          <span class="picture-note muted">{props.note}</span> {props.more}
        </p>
      </figcaption>
    </figure>
  );
}

export function NoPicture({ children }: { children: ComponentChildren }): JSX.Element {
  return <p class="no-picture muted">{children}</p>;
}
