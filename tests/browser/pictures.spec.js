import { readFileSync } from "node:fs";

import {
  button,
  downloaded,
  expect,
  expectAccessible,
  open,
  share,
  solveFiles,
  test,
} from "./helpers.js";
import { expectIterations, openLab, tryKey } from "./lab-helpers.js";
import { workIn } from "./links.js";

/** A road of towns, on which each drive may cost the tyre. */
function road(length, { spares = true, goal = `t${length}` } = {}) {
  const towns = Array.from({ length }, (_, at) => at + 1);
  const facts = towns.map((at) => `(road t${at - 1} t${at}) ${spares ? `(spare t${at})` : ""}`);
  const text = `(define (domain d) (:predicates (car ?t) (road ?a ?b) (spare ?t) (whole))
    (:action drive :parameters (?a ?b) :precondition (and (car ?a) (road ?a ?b) (whole))
      :effect (and (not (car ?a)) (car ?b) (oneof (and) (not (whole)))))
    (:action mend :parameters (?t) :precondition (and (car ?t) (spare ?t))
      :effect (and (not (spare ?t)) (whole))))
  (define (problem p) (:domain d) (:objects t0 far ${towns.map((at) => `t${at}`).join(" ")})
    (:init (car t0) (whole) ${facts.join(" ")}) (:goal (car ${goal})))`;
  return { name: "road.pddl", text };
}

/** Steps named a, b, c and so on, to be climbed in turn. */
function stairs(length) {
  const steps = [..."abcdefghijklmnop".slice(0, length)];
  const order = steps.slice(1).map((step, at) => `(next ${steps[at]} ${step})`);
  const text = `(define (domain d) (:predicates (on ?s) (next ?a ?b))
    (:action climb :parameters (?a ?b) :precondition (and (on ?a) (next ?a ?b))
      :effect (and (not (on ?a)) (on ?b))))
  (define (problem p) (:domain d) (:objects ${steps.join(" ")})
    (:init (on a) ${order.join(" ")}) (:goal (on ${steps.at(-1)})))`;
  return { name: "stairs.pddl", text };
}

const picture = (page) => page.getByTestId("picture");
const canvas = (page) => picture(page).locator(".picture-canvas > svg");
const node = (page, name) => picture(page).getByRole("option", { name });
const cells = (page) => picture(page).locator("canvas");
const tab = (page, name) => page.getByRole("tab", { name, exact: true }).click();

async function show(page, name, file, verdict = "strong") {
  await open(page);
  await solveFiles(page, [file], verdict);
  await tab(page, name);
}

async function save(page, format) {
  await button(page, "Save the picture").click();
  return (await downloaded(page, () => page.getByRole("menuitem", { name: format }).click())).text;
}

/** The matrix as text: the name of each row, and which of its cells are painted. */
function readMatrix(page, columns) {
  return picture(page).evaluate((figure, columns) => {
    const cells = figure.querySelector("canvas");
    const [tile, context] = [cells.getBoundingClientRect(), cells.getContext("2d")];
    const frame = figure.querySelector("rect.rule").getBoundingClientRect();
    return [...figure.querySelectorAll("text.name")].map((name) => {
      const { y, height } = name.getBoundingClientRect();
      const row = Array.from({ length: columns }, (_, column) => {
        const across = (frame.x + ((column + 0.5) * frame.width) / 12 - tile.x) / tile.width;
        const down = (y + height / 2 - tile.y) / tile.height;
        const { data } = context.getImageData(across * cells.width, down * cells.height, 1, 1);
        return data[3] > 0 ? "#" : ".";
      });
      return `${name.textContent} ${row.join("")}`;
    });
  }, columns);
}

test("the three pictures show under every verdict", async ({ page }) => {
  await open(page);
  const tasks = [
    [road(3, { spares: false }), "weak", "dead end", "with the goal marked"],
    [road(2, { goal: "far" }), "losing", "dead end", "No play reaches the goal."],
    [road(2, { goal: "t0" }), "strong", "goal", "with the goal marked"],
    [road(0), "strong", "goal", "The goal holds from the start."],
  ];
  for (const [file, verdict, end, words] of tasks) {
    await solveFiles(page, [file], verdict);
    await tab(page, "World");
    await expect(picture(page)).toContainText(words);
    const note = await picture(page).locator(".picture-note").textContent();
    expect(note.includes("marked")).toBe(words.includes("marked"));
    for (const name of ["Matrix", "Policy"]) {
      await tab(page, name);
      await expect(picture(page)).toHaveAttribute("data-picture", name.toLowerCase());
    }
    await expect(node(page, end)).toBeVisible();
  }
});

test("Policy tells branches apart, follows a play, and saves", async ({ page }) => {
  await show(page, "Policy", road(3));
  await expect(picture(page).getByRole("option")).toHaveCount(6);
  await expect(node(page, "(mend t1), where (not (whole))")).toBeVisible();
  await expect(picture(page)).toContainText("Facts in italics hold whenever");
  await expect(picture(page).locator(".picture-canvas .link")).toHaveAttribute("data-count", "7");
  const saved = await save(page, "SVG");
  expect(saved).toContain(">(drive t2 t3)<");
  expect(saved).toMatch(/font-style="italic"[^>]*>\(not \(whole\)\)</);
  expect((await save(page, "PNG")).slice(1, 4)).toBe("PNG");

  await canvas(page).press("Enter");
  const next = page.getByRole("region", { name: "What comes next" });
  await next.getByRole("button", { name: "(mend t1)" }).click();
  await expect(node(page, "(mend t1)")).toHaveAttribute("aria-selected", "true");
  await expect(page.getByTestId("inspector")).toContainText("(spare t1)");

  await tab(page, "Play");
  await page.locator(".outcome", { hasText: "whole" }).click();
  await tab(page, "Policy");
  await expect(node(page, "(mend t1)").locator(".glow")).toBeVisible();
  await button(page, "Previous step").click();
  await expect(node(page, "(drive t0 t1)").locator(".glow")).toBeVisible();

  await page.setViewportSize({ width: 390, height: 844 });
  await picture(page).scrollIntoViewIfNeeded();
  for (const name of ["(drive t0 t1)", "goal"]) await expect(node(page, name)).toBeInViewport();
  await expectAccessible(page);
});

test("a straight run is one box, unless a link says not", async ({ page, openElsewhere }) => {
  await show(page, "Policy", stairs(11));
  await expect(node(page, "(climb a b), and 9 more in a row")).toContainText("(climb c d)");
  await expect(picture(page)).not.toContainText("Facts in italics");
  await page.getByRole("checkbox", { name: "Fold straight runs" }).uncheck();
  const other = await openElsewhere(await share(page));
  await expect(picture(other).getByRole("option")).toHaveCount(11);
});

test("the goal of a large policy comes after every box that leads to it", async ({ page }) => {
  const steps = Array.from({ length: 40 }, (_, at) => `s${at}`);
  const text = `(define (domain d) (:predicates (on ?s) (next ?a ?b) (last ?s) (won))
    (:action try :parameters (?a ?b) :precondition (and (on ?a) (next ?a ?b))
      :effect (and (not (on ?a)) (oneof (won) (on ?b))))
    (:action win :parameters (?a) :precondition (and (on ?a) (last ?a)) :effect (won)))
  (define (problem p) (:domain d) (:objects ${steps.join(" ")} end)
    (:init (on s0) ${steps.map((step, at) => `(next ${step} ${steps[at + 1] ?? "end"})`).join(" ")}
      (last end))
    (:goal (won)))`;
  await show(page, "Policy", { name: "tries.pddl", text });
  const [first, last, goal] = await Promise.all(
    ["(try s0 s1)", "(win end)", "goal"].map((name) => node(page, name).boundingBox()),
  );
  const distance = ({ x, y }) => Math.hypot(x - goal.x, y - goal.y);
  expect(distance(last)).toBeLessThan(distance(first));
});

test("a large policy has its shape from afar, and its words from near", async ({ page }) => {
  await show(page, "Policy", road(130));
  await expect(picture(page)).toContainText("the policy can use 259 of");
  await expect(picture(page).locator(".picture-canvas .link")).toHaveAttribute("data-count", "388");
  await expect(node(page, "goal")).toBeInViewport();
  await expect(picture(page).getByRole("option")).toHaveCount(2);
  await expect(picture(page).locator("figcaption")).toContainText(
    "the start and the goal. Zoom in",
  );
  expect(await save(page, "SVG")).not.toContain("Zoom in");
  for (let times = 0; times < 5; times++) await canvas(page).press("+");
  await expect(node(page, "(mend").locator("text").first()).toBeVisible();
  await expect(picture(page).locator("figcaption")).not.toContainText("Zoom in");

  await tab(page, "Matrix");
  await page.setViewportSize({ width: 390, height: 844 });
  await expect(cells(page)).toHaveAttribute("data-stride", /^[248]$/);
  // A stripe is the least power of two that is no narrower than a pixel.
  const pixels = await cells(page).evaluate(({ dataset, clientWidth }) => {
    return (dataset.stride * clientWidth) / dataset.to;
  });
  expect(Math.floor(pixels)).toBe(1);
  await expect(picture(page).locator("text.name")).toContainText(["car", "spare"]);
  await page.getByRole("checkbox", { name: "Name each row" }).check();
  await expect(picture(page)).toContainText("(car t130)");
  await canvas(page).press("ArrowDown");
  await expect(picture(page)).not.toContainText("(car t130)");
  await expectAccessible(page);
});

test("Matrix paints the sets, follows the timeline, zooms to one column and saves", async ({
  page,
  openElsewhere,
}) => {
  await show(page, "Matrix", stairs(4));
  await expect
    .poll(() => readMatrix(page, 5))
    .toEqual(["(on d) #....", "(on c) .#...", "(on b) ..#..", "(on a) ...#."]);
  const saved = await save(page, "SVG");
  expect(saved).toContain(">(on a)<");
  expect(/d="([^"]*)" shape-rendering/.exec(saved)[1].match(/Z/g)).toHaveLength(4);
  expect((await save(page, "PNG")).slice(1, 4)).toBe("PNG");

  const { x, y, width } = await picture(page).locator("rect.rule").boundingBox();
  await page.mouse.click(x + (1.5 * width) / 12, y + 5);
  const inspected = page.getByTestId("inspector").locator(".inspected-atoms");
  await expect(inspected).toContainText("on c");
  await canvas(page).press("ArrowRight");
  await expect(inspected).toContainText("on b");
  await expectAccessible(page);

  for (let times = 0; times < 5; times++) await canvas(page).press("+");
  const expectColumn = async (page, column) => {
    await expect(cells(page)).toHaveAttribute("data-from", String(column));
    await expect(cells(page)).toHaveAttribute("data-to", String(column + 1));
  };
  await expectColumn(page, 2);
  await button(page, "Go to the start").click();
  await expectColumn(page, 0);
  await expectColumn(await openElsewhere(await share(page)), 0);

  await page.mouse.move(x + 50, y + 5);
  await page.mouse.wheel(0, 2000);
  await expect(cells(page)).toHaveAttribute("data-to", "4");
});

test("Compare has two runs one above the other, with the same rows and columns", async ({
  page,
}) => {
  await openLab(page);
  await tryKey(page, "size");
  await expectIterations(page, 13);
  await tab(page, "Compare");
  const both = page.getByRole("region", { name: "The matrices of two runs" });
  const [upper, lower] = [0, 1].map((place) => both.getByTestId("picture").nth(place));
  await expect(upper).toContainText("13 selected sets");
  await expect(lower).toContainText("233 selected sets");
  const names = (matrix) => matrix.locator("text.name").allTextContents();
  expect(await names(upper)).toContain("battery");
  expect(await names(upper)).toEqual(await names(lower));

  const drawing = lower.locator(".picture-canvas > svg");
  for (const key of ["Enter", "+", "+", "+", "+", "+"]) await drawing.press(key);
  await expect(both).toContainText(/selects .* in iteration/);
  await expect(upper.locator("canvas")).toHaveAttribute("data-to", "0");
  await expectAccessible(page);
});

test("the frozen link of version 3 opens on its columns of the matrix", async ({ page }) => {
  const link = `#${readFileSync("tests/samples/link-3-matrix.txt", "utf8").trim()}`;
  await open(page, `./${link}`);
  await expect(cells(page)).toHaveAttribute("data-from", "1");
  await expect(cells(page)).toHaveAttribute("data-to", "3");
  expect(workIn(await share(page))).toMatchObject({ ...workIn(link), fondant: 4 });
});
