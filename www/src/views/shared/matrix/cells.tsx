// The cells of a matrix: on a canvas for the screen, and as shapes for a file.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import { type MatrixTile, PHASES } from "../../../engine";
import { display } from "../../../state";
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
function paint(canvas: HTMLCanvasElement, { phases, bands, cells }: MatrixTile): void {
  [canvas.width, canvas.height] = [phases.length, bands];
  // This keeps it in the page's own memory, so that no frame waits for another process.
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context || cells.length === 0) return;
  const image = new ImageData(phases.length, bands);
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
}

/** The browser stretches the tile to its place, and so the last one serves until the next comes. */
export function Cells({ frame, patch }: { frame: Frame; patch: Patch }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { tile, firstRow, rowCount } = patch;
  useLayoutEffect(
    () => void (canvas.current && paint(canvas.current, tile)),
    [tile, display.dark.value],
  );
  const { left, top, width, height } = frame;
  const { from, to, stride, phases } = tile;
  const [x, y] = [xOf(frame, from), yOf(frame, firstRow)];
  const end = Math.max(0, Math.min(width, xOf(frame, to) - left));
  const across = xOf(frame, from + stride * phases.length) - x;
  return (
    <div class="matrix-cells" style={placed(left, top, end, height)}>
      <canvas
        ref={canvas}
        style={placed(x - left, y - top, across, rowCount * frame.rowHeight)}
        data-stride={stride}
        data-from={from}
        data-to={to}
      />
    </div>
  );
}

function placed(left: number, top: number, width: number, height: number): Record<string, string> {
  return { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` };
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
