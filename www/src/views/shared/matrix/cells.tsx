// The cells of a matrix: on a canvas for the screen, and as shapes for a file.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";

import { type MatrixTile, PHASES } from "../../../engine";
import { dark } from "../../../state";
import { token } from "../../../ui";
import { box, type Frame, stretch, xOf, yOf } from "./frame";

/** A tile, and the rows that it was asked for. */
export interface Patch {
  tile: MatrixTile;
  firstRow: number;
  rowCount: number;
}

const ZERO = "0".charCodeAt(0);
const FULL = 15;

export function levelAt(cells: string, place: number): number {
  return cells.charCodeAt(place) - ZERO;
}

/** Even one set among thousands leaves a trace. */
export function opacityOf(level: number): number {
  return level === 0 ? 0 : 0.2 + (0.8 * level) / FULL;
}

/** One pixel for each cell. Its shape is the opacity, and its colour is laid over that. */
function paint({ phases, bands, cells }: MatrixTile): OffscreenCanvas | undefined {
  if (cells.length === 0) return undefined;
  const canvas = new OffscreenCanvas(phases.length, bands);
  const [context, image] = [canvas.getContext("2d"), new ImageData(phases.length, bands)];
  if (!context) return undefined;
  const alphas = Uint8Array.from({ length: FULL + 1 }, (_, level) => 255 * opacityOf(level));
  const { data } = image;
  for (let place = 0; place < cells.length; place++) {
    data[4 * place + 3] = alphas[levelAt(cells, place)] ?? 0;
  }
  context.putImageData(image, 0, 0);
  context.globalCompositeOperation = "source-atop";
  for (const phase of PHASES) {
    context.fillStyle = token(`--${phase}`);
    phases.forEach((own, bin) => own === phase && context.fillRect(bin, 0, 1, bands));
  }
  return canvas;
}

/** Until the tile of a new span comes, the last one is stretched to its place. */
export function Cells({ frame, patch }: { frame: Frame; patch?: Patch }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painted = useMemo(() => patch && paint(patch.tile), [patch, dark.value]);
  const { left, top, width, height } = frame;
  const pixels = (length: number): number => Math.ceil(length * devicePixelRatio);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width + 1, height + 1);
    if (!patch || !painted) return;
    const { from, to, stride } = patch.tile;
    const [x, y] = [xOf(frame, from) - left, yOf(frame, patch.firstRow) - top];
    const across = xOf(frame, from + stride * painted.width) - left - x;
    context.imageSmoothingEnabled = false;
    context.drawImage(painted, x, y, across, patch.rowCount * frame.rowHeight);
    context.clearRect(xOf(frame, to) - left, 0, width, height + 1);
  }, [painted, left, top, width, height, frame.row, frame.rowHeight, ...frame.span]);
  return (
    <canvas
      ref={canvas}
      class="matrix-cells"
      width={pixels(width)}
      height={pixels(height)}
      style={{ left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` }}
      data-stride={patch?.tile.stride}
      data-from={patch?.tile.from}
      data-to={patch?.tile.to}
    />
  );
}

/** A path for each colour and level. Neighbours in a band that look alike are one rectangle. */
export function cellShapes(frame: Frame, { tile, firstRow, rowCount }: Patch): SVGPathElement[] {
  const { phases, bands, cells, stride } = tile;
  const paths = new Map<string, string[]>();
  const edge = (band: number): number => {
    const y = yOf(frame, firstRow + (band * rowCount) / bands);
    return Math.max(frame.top, Math.min(y, frame.top + frame.height));
  };
  for (let band = 0; band < bands; band++) {
    const levelOf = (bin: number): number => levelAt(cells, band * phases.length + bin);
    for (let [first, bin] = [0, 1]; bin <= phases.length; bin++) {
      if (phases[bin] === phases[first] && levelOf(bin) === levelOf(first)) continue;
      const end = Math.min(tile.to, tile.from + bin * stride);
      const across = levelOf(first) > 0 && stretch(frame, tile.from + first * stride, end);
      if (across) {
        const look = `${phases[first]} ${levelOf(first)}`;
        if (!paths.has(look)) paths.set(look, []);
        paths.get(look)?.push(box(across[0], edge(band), across[1], edge(band + 1) - edge(band)));
      }
      first = bin;
    }
  }
  return [...paths].map(([look, boxes]) => {
    const [phase, level] = look.split(" ");
    const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
    path.setAttribute("d", boxes.join(""));
    path.setAttribute("shape-rendering", "crispEdges");
    path.style.fill = token(`--${phase}`);
    path.style.opacity = String(opacityOf(Number(level)));
    return path;
  });
}
