// A picture as a file of its own, with its legend and its notes.

import { type Box, type Size, rectangle } from "./geometry";
import { SWATCH } from "./legend";

const SVG = "http://www.w3.org/2000/svg";
const SHAPE_STYLE = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
];
const TEXT_STYLE = ["font-family", "font-size", "font-style", "font-weight", "text-anchor"];
const MARGIN = 16;
const ROW = 22;
const LEAST_WIDTH = 560;
/** Of the legend's and the notes' text, generously. */
const CHARACTER_WIDTH = 6.6;
/** Browsers refuse canvases much larger than this. */
const MOST_PIXELS = { side: 16_000, all: 16_000_000 };

export interface Drawn extends Size {
  /** The text of an SVG file. */
  svg: string;
}

function make(name: string, attributes: object, ...children: (Node | string)[]): Element {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

/** XML cannot hold control characters or lone surrogates, even escaped. */
function xmlText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

/** A copy that looks the same with no style sheet. */
function freeze(node: Node): Node {
  if (!(node instanceof Element)) return document.createTextNode(xmlText(node.textContent ?? ""));
  const copy = make(node.localName, {}, ...[...node.childNodes].map(freeze));
  for (const { name, value } of node.attributes) {
    if (!/^(class|id|role|style|aria-.*|data-.*)$/.test(name)) copy.setAttribute(name, value);
  }
  const style = getComputedStyle(node);
  const drawn = node instanceof SVGGeometryElement ? SHAPE_STYLE : [];
  for (const name of node instanceof SVGTextElement ? ["fill", ...TEXT_STYLE] : drawn) {
    copy.setAttribute(name, style.getPropertyValue(name));
  }
  if (style.opacity !== "1") copy.setAttribute("opacity", style.opacity);
  return copy;
}

function breakIntoLines(text: string, width: number): string[] {
  const most = Math.floor(width / CHARACTER_WIDTH);
  return text.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, "gu")) ?? [];
}

/** The legend and the notes of a figure, flowing into rows of this width. */
function footer(figure: Element, width: number): { parts: Element[]; height: number } {
  const parts: Element[] = [];
  let [x, y] = [0, 0];
  for (const entry of figure.querySelectorAll(".legend li")) {
    const [swatch, text] = [entry.querySelector("svg"), entry.textContent];
    const room = SWATCH.width + 20 + text.length * CHARACTER_WIDTH;
    if (x > 0 && x + room > width) [x, y] = [0, y + ROW];
    const place = { x, y, ...SWATCH, viewBox: swatch?.getAttribute("viewBox") };
    parts.push(make("svg", place, ...[...(swatch?.children ?? [])].map(freeze)));
    parts.push(make("text", { x: x + SWATCH.width + 6, y: y + 13 }, text));
    x += room;
  }
  const notes = xmlText(figure.querySelector(".picture-note")?.textContent ?? "");
  for (const line of breakIntoLines(notes, width)) {
    y += ROW;
    parts.push(make("text", { x: 0, y: y + 13 }, line));
  }
  return { parts, height: y + ROW };
}

/** All of the picture inside `bounds`, whatever the present zoom. */
export function toSvg(figure: Element, content: Element, bounds: Box, title: string): Drawn {
  const width = Math.ceil(Math.max(bounds.width, LEAST_WIDTH));
  const below = footer(figure, width - 2 * MARGIN);
  const height = Math.ceil(bounds.height + below.height + MARGIN);
  const { backgroundColor, color, fontFamily } = getComputedStyle(figure);
  const shift = `translate(${width / 2 - bounds.x} ${-rectangle(bounds).y})`;
  const type = { fill: color, "font-family": fontFamily, "font-size": 12 };
  const root = make(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}` },
    make("title", {}, xmlText(title)),
    make("rect", { width, height, fill: backgroundColor }),
    make("g", { transform: shift }, ...[...content.children].map(freeze)),
    make("g", { transform: `translate(${MARGIN} ${bounds.height})`, ...type }, ...below.parts),
  );
  return { svg: new XMLSerializer().serializeToString(root), width, height };
}

/** At twice the size, or as near to that as a canvas allows. */
export async function toPng({ svg, width, height }: Drawn): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(
    2,
    MOST_PIXELS.side / Math.max(width, height),
    Math.sqrt(MOST_PIXELS.all / (width * height)),
  );
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
