// The example "The lighthouse" in several sizes, for a batch that asks how a key scales.

import type { Source } from "../../../engine";
import { examples } from "../../../examples";

export const FLOORS = [8, 10, 12, 14, 16, 18, 20, 22, 24];

/** It has as many sockets as floors, and still only two batteries. The example has twelve. */
export function lighthouse(floors: number): Source[] {
  const numbered = (letter: string, from: number, to: number): string[] =>
    Array.from({ length: to - from + 1 }, (_, index) => `${letter}${from + index}`);
  // The domain names the ground, the top and the three sockets of the hoist.
  const [between, sockets] = [numbered("f", 1, floors - 1), numbered("s", 4, floors)];
  const stairs = [...between, "top"].map(
    (up, at) => `(above ${up} ${between[at - 1] ?? "ground"})`,
  );
  const batteries = sockets.slice(-2).map((socket) => `(battery ${socket})`);
  const problem = `(define (problem dusk-${floors})
  (:domain lighthouse)
  (:objects ${between.join(" ")} - floor ${sockets.join(" ")} - socket)
  (:init (on ground) (hoist-down) ${[...batteries, ...stairs].join(" ")})
  (:goal (on top)))
`;
  const { sources = [] } = examples.find(({ id }) => id === "lighthouse") ?? {};
  return sources.map((file) => (file.name === "problem.pddl" ? { ...file, text: problem } : file));
}
