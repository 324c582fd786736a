// A graph whose edges carry labels. The labels are nodes of the layout, so nothing overlaps them.

import type { JSX } from "preact";

import { type Box, loop, type Size } from "../../draw/geometry";
import { headClear } from "../../draw/heads";
import type { Graph, Layout } from "../../draw/layout";
import { Arrow, overhangs, type PictureNode, Pill, pillSize } from "../../draw/shapes";

/** Each pill and link has an owner, which decides its look when it is drawn. */
export class Diagram<Owner> {
  readonly graph: Graph;
  private readonly pills: { owner: Owner; place: number; lines: string[]; kind: string }[] = [];
  private readonly links: { owner: Owner; headless: boolean; back?: boolean }[] = [];

  /** The caller draws `nodes` itself. They keep their places in the layout. */
  constructor(nodes: Size[]) {
    this.graph = { nodes, links: [] };
  }

  /** Adds a pill on a line from the node `from`, and returns its place. */
  pill(owner: Owner, from: number, lines: string[], kind: "action" | "outcome"): number {
    const place = this.graph.nodes.push(pillSize(lines)) - 1;
    this.pills.push({ owner, place, lines, kind });
    this.graph.links.push([from, place]);
    this.links.push({ owner, headless: true });
    return place;
  }

  arrow(owner: Owner, from: number, to: number): void {
    this.links.push({ owner, headless: false, back: this.leads(to, from) });
    this.graph.links.push([from, to]);
  }

  /** Whether an arrow closes a loop. */
  get hasLoop(): boolean {
    return this.links.some(({ back }) => back);
  }

  private leads(from: number, to: number): boolean {
    const reached = new Set([from]);
    for (const node of reached) {
      this.graph.links.forEach(([source, target]) => source === node && reached.add(target));
    }
    return reached.has(to);
  }

  draw(
    { boxes, curves, axis }: Layout,
    nodes: readonly PictureNode[],
    lookOf: (owner: Owner) => string,
  ): JSX.Element {
    const covers = overhangs(nodes);
    return (
      <>
        {this.links.map(({ owner, headless, back }, at) => {
          const [from = 0, to = 0] = this.graph.links[at] ?? [];
          // An arrow from a pill straight back to where it came from is an arc, if there is room.
          const returns = back && this.graph.links.some(([a, b]) => a === to && b === from);
          const curve =
            (returns && loop(boxes[from] as Box, boxes[to] as Box, axis, boxes)) || curves[at];
          return (
            curve && (
              <Arrow
                curve={headless ? curve : headClear(curve, covers)}
                look={`${lookOf(owner)} ${back ? "back" : ""}`}
                headless={headless}
              />
            )
          );
        })}
        {this.pills.map(({ owner, place, lines, kind }) => {
          const box = boxes[place];
          return box && <Pill box={box} lines={lines} look={`${kind} ${lookOf(owner)}`} />;
        })}
      </>
    );
  }
}
