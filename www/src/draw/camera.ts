// Pan and zoom for a picture. Moving the camera never renders a component.

import { type Selection, select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";

import { rem } from "../ui/dom";
import { type Box, type Point, type Size, scaleToFit } from "./geometry";
import { listen } from "./gestures";

const PEEK = 16;

/**
 * At the normal size of type. A picture opens whole if it then has at least the `smallest` scale,
 * and otherwise in part, at the `readable` one.
 */
const SCALES = { smallest: 0.61, readable: 0.75, largest: 1.7 };

/** The same at the page's present size of type, which does not change what is shown whole. */
export function scales(): typeof SCALES {
  const type = rem() / 16;
  return { ...SCALES, readable: SCALES.readable * type, largest: SCALES.largest * type };
}

export class Camera {
  /** Whether the reader has moved it since the picture was last framed. */
  touched = false;
  private room: Size = { width: 1, height: 1 };
  private scales = SCALES;
  private readonly behaviour = zoom<SVGSVGElement, unknown>();
  private readonly target: Selection<SVGSVGElement, unknown, null, undefined>;

  constructor(
    private readonly svg: SVGSVGElement,
    content: SVGGElement,
    private readonly whole = false,
  ) {
    this.target = select(svg);
    this.behaviour
      .scaleExtent([0.03, 6])
      .on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => {
        content.setAttribute("transform", event.transform.toString());
        if (event.sourceEvent) this.touched = true;
      });
    listen(svg, this.behaviour);
  }

  /** It measures nothing in between, since that would lay out the page at every step. */
  resize({ width, height }: Size): void {
    this.room = { width: Math.max(width, 1), height: Math.max(height, 1) };
    this.scales = scales();
    this.behaviour.extent([
      [0, 0],
      [width, height],
    ]);
  }

  /** Shows all of `bounds` if its text can then be read, and otherwise the part around `focus`. */
  frame(bounds: Box, focus: Box | undefined): void {
    const { room, scales } = this;
    const fitting = Math.min(scaleToFit(bounds, room), scales.largest);
    const scale = this.whole || fitting >= scales.smallest ? fitting : scales.readable;
    const along = (axis: "x" | "y", side: keyof Size): number => {
      const slack = Math.max(0, (bounds[side] - room[side] / scale) / 2);
      return (
        bounds[axis] + Math.max(-slack, Math.min(slack, (focus ?? bounds)[axis] - bounds[axis]))
      );
    };
    this.look({ x: along("x", "width"), y: along("y", "height") }, scale);
    this.touched = false;
  }

  fit(bounds: Box): void {
    this.look(bounds, Math.min(scaleToFit(bounds, this.room), SCALES.largest));
    this.touched = true;
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(this.target, factor);
    this.touched = true;
  }

  /** Pans along each axis on which the box is not wholly in sight. */
  reveal(box: Box): void {
    const [now, room] = [zoomTransform(this.svg), this.room];
    const along = (axis: "x" | "y", side: keyof Size): number => {
      const centre = (room[side] / 2 - now[axis]) / now.k;
      const reach = (room[side] / 2 - PEEK / 2) / now.k - box[side] / 2;
      return Math.abs(box[axis] - centre) <= reach ? centre : box[axis];
    };
    this.look({ x: along("x", "width"), y: along("y", "height") }, now.k);
  }

  private look(centre: Point, scale: number): void {
    const { width, height } = this.room;
    const view = zoomIdentity.translate(width / 2, height / 2).scale(scale);
    this.behaviour.transform(this.target, view.translate(-centre.x, -centre.y));
  }
}
