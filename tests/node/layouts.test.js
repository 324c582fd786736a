// The two layouts of graphs, on random graphs with boxes of very different sizes.

import assert from "node:assert/strict";
import { test } from "node:test";

import { bundle, load } from "./source.js";

const { loop } = await load("draw/geometry.ts");
const { inRows } = await load("draw/rows.ts");
const { inStages } = await load("draw/stages.ts");
const { layoutLargest } = await bundle("draw/layers.ts");

const SCALES = { readable: 0.75, smallest: 0.61 };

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
    const placement = inStages(graph);
    assertClear(graph, inRows(graph, placement, "x", ROOMS[seed % 2]), seed);
    if (placement.passes.flat().length > 0) skipping++;
  }
  assert.ok(skipping > 100, `only ${skipping} graphs have a link that skips a column`);
});

test("in layers, each link joins its own boxes and passes behind none", () => {
  for (let seed = 1; seed <= 120; seed++) {
    const graph = randomGraph(seed, 20);
    const { layout } = layoutLargest([graph], ROOMS[seed % 2], SCALES);
    assertClear(graph, layout, seed);
  }
});

test("an arc back is drawn only where it passes behind no box", () => {
  const made = { arcs: 0, refusals: 0 };
  for (let seed = 1; seed <= 40; seed++) {
    const graph = randomGraph(seed, 20);
    const { boxes, axis } = layoutLargest([graph], ROOMS[seed % 2], SCALES).layout;
    for (const [to, from] of graph.links) {
      const arc = loop(boxes[from], boxes[to], axis, boxes);
      made[arc ? "arcs" : "refusals"]++;
      const others = boxes.filter((_, at) => at !== from && at !== to);
      for (const point of arc ? pointsOf(arc.path) : []) {
        assert.ok(
          others.every((box) => distance(point, box) > -0.5),
          `seed ${seed}`,
        );
      }
    }
  }
  assert.ok(made.arcs > 50 && made.refusals > 20, JSON.stringify(made));
});

test("a graph is laid out the same every time, also one of a single node", () => {
  for (const graph of [randomGraph(3, 30), { nodes: [{ width: 50, height: 30 }], links: [] }]) {
    const lay = () => layoutLargest([graph], ROOMS[0], SCALES).layout;
    assert.deepEqual(lay(), lay());
    assert.ok(lay().boxes.every(({ x, y }) => distance([x, y], lay().bounds) < 0));
  }
});
