// The buttons that zoom, fit and save a picture.

import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";

import { display, page } from "../state";
import { download, IconButton, Menu, MenuItem } from "../ui";
import { type Drawn, toPng } from "./export";

interface Props {
  /** Of the files that it is saved as. */
  name: string;
  zoomStep: number;
  onZoom: (factor: number) => void;
  onFit: () => void;
  draw: () => Drawn | undefined;
}

export function PictureTools({ name, zoomStep, onZoom, onFit, draw }: Props): JSX.Element {
  async function save(format: "SVG" | "PNG"): Promise<void> {
    const drawn = draw();
    if (!drawn) return;
    try {
      const content = format === "SVG" ? drawn.svg : await toPng(drawn);
      download(`${name}.${format.toLowerCase()}`, content, "image/svg+xml");
    } catch {
      const text = "This browser could not make a PNG of the picture. Save it as SVG.";
      page.notices.show({ tone: "error", text });
    }
  }
  useLayoutEffect(() => {
    display.pictures.add(save);
    return () => void display.pictures.delete(save);
  });
  return (
    <div class="picture-tools column">
      <IconButton small icon="plus" label="Zoom in" onClick={() => onZoom(zoomStep)} />
      <IconButton small icon="minus" label="Zoom out" onClick={() => onZoom(1 / zoomStep)} />
      <IconButton small icon="fit" label="Fit the picture" onClick={onFit} />
      <Menu small compact icon="download" label="Save the picture">
        <MenuItem onSelect={() => save("SVG")}>As SVG</MenuItem>
        <MenuItem onSelect={() => save("PNG")}>As PNG</MenuItem>
      </Menu>
    </div>
  );
}
