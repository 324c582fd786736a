// Chances in words.

import assert from "node:assert/strict";
import { test } from "node:test";

import { load } from "./source.js";

const { chanceText, percent } = await load("ui/chance.ts");

test("a chance keeps two digits, and is never rounded to none or all", () => {
  const chances = [0, 1e-300, 1e-6, 0.0384, 0.1, 0.5, 14 / 17, 0.9, 0.99693, 1 - 1e-9, 1];
  assert.equal(
    chances.map((chance) => percent(chance)).join(", "),
    "0%, under 0.0001%, 0.0001%, 3.8%, 10%, 50%, 82%, 90%, 99.69%, over 99.9999%, 100%",
  );
});

test("bounds are rounded away from what they bound", () => {
  const text = (least, most) => chanceText({ least, most });
  assert.equal(text(0.829, 0.831), "82% to 84%");
  assert.equal(text(0.29, 0.57), "29% to 57%");
  assert.equal(text(0.9999, 1), "at least 99.99%");
  assert.equal(text(1e-9, 0.0381), "at most 3.9%");
  assert.equal(text(0.3, 0.3), "30%");
});
