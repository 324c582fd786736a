// The two layouts of graphs, on random graphs with boxes of very different sizes.

import assert from "node:assert/strict";
import { test } from "node:test";

import { load } from "./source.js";

const { layStages } = await load("draw/stages.ts");
const { layoutLargest } = await load("draw/layers.ts");

const ROOMS = [
  { width: 1280, height: 600 },
  { width: 340, height: 600 },
];

/** Every node can be reached from the first. */
function randomGraph(seed, most) {
  let state = seed * 7919;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const nodes = Array.from({ length: 2 + below(most) }, () => ({
    width: 50 + below(250),
    height: 30 + 17 * below(6),
  }));
  const tree = nodes.slice(1).map((_, at) => [at - below(Math.min(at + 1, 4)), at + 1]);
  const others = nodes.slice(below(nodes.length)).map((_, at) => [at, below(nodes.length)]);
  const links = new Map([...tree, ...others].map((link) => [link.join(), link]));
  return { nodes, links: [...links.values()].filter(([from, to]) => from !== to) };
}

/** Points along a path of Bézier pieces. */
function pointsOf(path) {
  const pieces = path
    .split(/[CQ]/)
    .map((piece) => piece.match(/-?[\d.]+ -?[\d.]+/g).map((pair) => pair.split(" ").map(Number)));
  const at = (points, share) => {
    if (points.length === 1) return points[0];
    const towards = (to, from) => to.map((own, axis) => from[axis] + (own - from[axis]) * share);
    const between = points.slice(1).map((to, place) => towards(to, points[place]));
    return at(between, share);
  };
  return pieces.slice(1).flatMap((piece, before) => {
    const points = [pieces[before].at(-1), ...piece];
    return Array.from({ length: 21 }, (_, step) => at(points, step / 20));
  });
}

/** Negative inside the box. */
const distance = ([x, y], box) =>
  Math.max(Math.abs(x - box.x) - box.width / 2, Math.abs(y - box.y) - box.height / 2);

function assertClear({ links }, { boxes, curves, bounds }, seed) {
  links.forEach(([from, to], at) => {
    const [points, which] = [pointsOf(curves[at].path), `seed ${seed}, link ${from} to ${to}`];
    assert.ok(distance(points[0], boxes[from]) < 2, `${which} starts elsewhere`);
    assert.ok(distance(points.at(-1), boxes[to]) < 4, `${which} ends elsewhere`);
    for (const point of points) {
      assert.ok(distance(point, bounds) < 0, `${which} leaves the picture`);
      const behind = boxes.findIndex((box) => distance(point, box) < -0.5);
      assert.equal(behind, -1, `${which} passes behind ${behind}`);
    }
  });
}

test("in stages, each link joins its own boxes and passes behind none", () => {
  let skipping = 0;
  for (let seed = 1; seed <= 200; seed++) {
    const graph = randomGraph(seed, 40);
    const layout = layStages(graph, ROOMS[seed % 2]);
    assertClear(graph, layout, seed);
    if (!layout.isDirect) skipping++;
  }
  assert.ok(skipping > 100, `only ${skipping} graphs have a link that skips a column`);
});

test("in layers, each link joins its own boxes and passes behind none", () => {
  for (let seed = 1; seed <= 60; seed++) {
    const graph = randomGraph(seed, 12);
    const { layout } = layoutLargest([graph], ROOMS[seed % 2], { readable: 0.75, smallest: 0.61 });
    assertClear(graph, layout, seed);
  }
});
