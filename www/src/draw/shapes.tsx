// The marks that pictures are made of.

import "./shapes.css";

import type { JSX } from "preact";

import { type Box, type Curve, type Size, rectangle } from "./geometry";
import { LINE_HEIGHT, textSize } from "./text";

/** A node that can be selected. */
export interface PictureNode {
  key: string;
  box: Box;
  lines: readonly string[];
  /** Classes, such as "basis strong". */
  look: string;
  /** What a screen reader says, and the tooltip. */
  description: string;
  /** On its upper left corner. */
  badge?: string;
  /** On its lower edge. */
  tag?: string;
  struck?: boolean;
  /** Whether this iteration changed it. */
  current?: boolean;
  selected?: boolean;
  movable?: boolean;
  /** Whether it is a dot, with room for a few small characters. */
  round?: boolean;
}

const SMALL = 11.5 / 13;

export function nodeSize(lines: readonly string[], tag = ""): Size {
  const { width, height } = textSize(lines);
  const tagWidth = tag ? textSize([tag], SMALL).width + 22 : 0;
  return { width: Math.max(width + 18, tagWidth, 36), height: height + (tag ? 20 : 16) };
}

type Labelled = Pick<PictureNode, "box" | "badge" | "tag">;

function labelBoxes({ box, badge, tag }: Labelled): { badge?: Box; tag?: Box } {
  const { x, y, height } = rectangle(box);
  const small = (text: string): Size => ({ width: textSize([text], SMALL).width + 9, height: 16 });
  return {
    badge: badge ? { x: x + small(badge).width / 2 - 7, y: y - 1, ...small(badge) } : undefined,
    tag: tag ? { x: box.x, y: y + height + 1, ...small(tag) } : undefined,
  };
}

/** The badges and tags of these nodes. They reach past their nodes, and would hide an arrowhead. */
export function overhangs(nodes: readonly Labelled[]): Box[] {
  return nodes.flatMap((node) => Object.values(labelBoxes(node)).flatMap((box) => box ?? []));
}

export function pillSize(lines: readonly string[]): Size {
  const { width, height } = textSize(lines, SMALL);
  return { width: width + 14, height: height + 7 };
}

function Lines(props: { box: Box; lines: readonly string[]; scale: number }): JSX.Element {
  const { box, lines, scale } = props;
  const y = (at: number): number =>
    box.y + (at - (lines.length - 1) / 2 + 0.26) * LINE_HEIGHT * scale;
  return (
    <>
      {lines.map((line, at) => (
        <text x={box.x} y={y(at)}>
          {line}
        </text>
      ))}
    </>
  );
}

/** A small label with round ends: an action, an outcome, a rank. */
export function Pill(props: { box: Box; lines: readonly string[]; look: string }): JSX.Element {
  return (
    <g class={`pill ${props.look}`}>
      <rect {...rectangle(props.box)} rx={Math.min(11, props.box.height / 2)} />
      <Lines box={props.box} lines={props.lines} scale={SMALL} />
    </g>
  );
}

export function NodeShape({
  node,
}: {
  node: Omit<PictureNode, "key" | "description">;
}): JSX.Element {
  const { box, badge, tag } = node;
  const { x, y, width, height } = rectangle(box);
  const labels = labelBoxes(node);
  const corner = node.round ? height : 12;
  return (
    <g class={`node ${node.look} ${node.round ? "round" : ""}`}>
      {node.current && <rect class="glow" {...rectangle(box, 5)} rx={corner} />}
      {node.selected && <rect class="ring" {...rectangle(box, 5)} rx={corner} />}
      <rect class="face" {...rectangle(box)} rx={node.round ? height : Math.min(8, height / 3)} />
      {node.struck && (
        <path class="strike" d={`M${x + 3} ${y + height - 3}L${x + width - 3} ${y + 3}`} />
      )}
      <Lines
        box={{ ...box, y: box.y - (tag ? 2 : 0) }}
        lines={node.lines}
        scale={node.round ? SMALL : 1}
      />
      {badge && labels.badge && <Pill look="badge" lines={[badge]} box={labels.badge} />}
      {tag && labels.tag && <Pill look="tag" lines={[tag]} box={labels.tag} />}
    </g>
  );
}

/** The head is a shape and not a marker, so that it keeps its line's colour in any program. */
export function Arrow(props: { curve: Curve; look: string; headless?: boolean }): JSX.Element {
  const { path, end, angle } = props.curve;
  const place = `translate(${end.x} ${end.y}) rotate(${(angle * 180) / Math.PI})`;
  return (
    <g class={`arrow ${props.look}`}>
      <path class="shaft" d={path} />
      {!props.headless && <path class="head" d="M0 0L-8 -4L-8 4Z" transform={place} />}
    </g>
  );
}
