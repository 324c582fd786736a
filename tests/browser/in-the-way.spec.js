// What a reader needs is in sight and in reach: on a small laptop, on a phone and on a slide.

import { button, downloaded, expect, solveFiles, test, visit } from "./helpers.js";

test.use({ newcomer: true, viewport: { width: 1366, height: 768 }, reducedMotion: "reduce" });

const tab = (page, name) => page.getByRole("tab", { name, exact: true }).click();
const outcomes = (page) => page.getByRole("group", { name: "Outcomes" }).getByRole("button");
const canvas = (page) => page.locator(".picture-canvas > svg");
const expectStep = (page, step) =>
  expect(page.getByTestId("stage")).toHaveAttribute("data-step", String(step));

/** A walk of two roads with an action between them, which is tried until the way is clear. */
function walk(effect) {
  const text = `(define (domain d) (:predicates (at ?p) (road ?a ?b) (clear) (tired) (wet) (a) (b))
    (:action go :parameters (?a ?b) :precondition (and (at ?a) (road ?a ?b) (clear))
      :effect (and (not (at ?a)) (at ?b)))
    (:action rest :precondition (and (tired) (wet) (a) (b)) :effect (clear))
    (:action try :precondition (not (clear)) :effect ${effect}))
  (define (problem p) (:domain d) (:objects home gate town)
    (:init (at home) (road home gate) (road gate town)) (:goal (at town)))`;
  return [{ name: "walk.pddl", text }];
}

const FOUR = "(and (clear) (tired) (wet) (oneof (and) (a) (b) (and (a) (b))))";

async function play(page, effect, verdict, address) {
  await visit(page, address);
  await solveFiles(page, walk(effect), verdict);
  if (await page.getByTestId("editor").isVisible()) await button(page, "Task").click();
  await tab(page, "Play");
  await expectStep(page, 0);
}

/** Each is whole on the screen, and nothing lies over it. */
async function expectInSight(all) {
  for (const one of await all.all()) {
    await expect(one).toBeInViewport({ ratio: 0.97 });
    const isOnTop = (element) => {
      const { x, y, width } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(x + width / 2, y + 8));
    };
    expect(await one.evaluate(isOnTop)).toBe(true);
  }
}

test("on a small laptop the history is in sight, and no two branches read the same", async ({
  page,
}) => {
  const named = (facts) => `(outcome luck (and (clear) (tired) (wet) ${facts}))`;
  const twice = `(and (labeled-oneof chance ${named("(a)")} (outcome none (clear))) (oneof (and) (b)))`;
  for (const effect of [FOUR, twice]) {
    await play(page, effect, "strong");
    await expect(canvas(page)).toBeVisible();
    for (let outcome = 0; outcome < 4; outcome++) {
      if (outcome > 0) await button(page, "Undo").click();
      await expect(outcomes(page)).toHaveCount(4);
      await expectInSight(outcomes(page));
      await outcomes(page).nth(outcome).click();
      await expectStep(page, 1);
      await expectInSight(page.locator(".history [aria-current]"));
    }
    const branches = page.locator(".branch");
    await expect(branches).toHaveCount(3);
    if (effect === twice) await expect(branches.filter({ hasText: "luck" })).toHaveCount(2);
    expect(new Set(await branches.allTextContents()).size).toBe(3);
  }
});

test("on a slide all outcomes are in sight, and a remote gets to the goal", async ({ page }) => {
  // Its first outcome changes nothing, so a remote that always took that would never arrive.
  await play(page, "(oneof (and) (a) (b) (and (clear) (tired) (wet)))", "cyclic");
  await page.getByRole("radiogroup", { name: "Agent" }).getByRole("radio", { name: "You" }).click();
  await button(page, "Present").click();
  const stage = page.getByTestId("stage");
  await expect(stage.locator(".action").first()).toBeVisible();
  await page.keyboard.press("PageDown");
  await expect(outcomes(page)).toHaveCount(4);
  await expectInSight(outcomes(page));
  await expect(async () => {
    await page.keyboard.press("PageDown");
    await expect(stage).toContainText("The goal is reached", { timeout: 100 });
  }).toPass({ intervals: [0] });
});

test("on a slide, Escape first clears or closes, and only then leaves", async ({ page }) => {
  await visit(page, "./?present");
  const keys = page.getByRole("group", { name: "Keys" });
  const selected = page.getByTestId("picture").getByRole("option", { selected: true });
  for (const name of ["World", "Policy", "Matrix"]) {
    await tab(page, name);
    await expect(page.getByTestId("picture")).toHaveAttribute("data-picture", name.toLowerCase());
    await expect(canvas(page).locator("text").first()).toBeVisible();
    await canvas(page).press("Enter");
    await expect(selected).toHaveCount(1);
    await page.keyboard.press("Escape");
    await expect(selected).toHaveCount(0);
    await expect(keys).toBeVisible();
  }
  await button(page, "Save the picture").click();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("menu")).toHaveCount(0);
  await expect(keys).toBeVisible();
  await canvas(page).press("Escape");
  await expect(keys).toHaveCount(0);
});

test("the jumps fold away, and Export has the picture on screen", async ({ page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await visit(page);
  const exported = async (name) => {
    await expect(canvas(page).locator("text").first()).toBeVisible();
    await button(page, "Export").click();
    return downloaded(page, () => page.getByRole("menuitem", { name }).click());
  };
  expect((await exported("Picture as SVG")).text).toContain(">rapids<");
  await tab(page, "Matrix");
  await expect(button(page, "Next iteration")).toBeVisible();
  await expect(button(page, "Next removal")).toHaveCount(0);
  const { name, text } = await exported("Picture as PNG");
  expect([name, text.slice(1, 4)]).toEqual(["matrix.png", "PNG"]);
  await button(page, "Speed and jumps").click();
  await expect(button(page, "Next removal")).toBeVisible();

  await button(page, "Why?").click();
  await expect(canvas(page)).toHaveCount(0);
  await button(page, "Export").click();
  await expect(page.getByRole("menuitem", { name: /^Pic|as JSON/ })).toHaveCount(1);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 664 }, hasTouch: true, isMobile: true });

  async function swipe(page, from, by) {
    const { x, y, width, height } = await from.boundingBox();
    const browser = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      browser.send("Input.dispatchTouchEvent", { type, touchPoints });
    const at = (share) => ({ x: x + width / 2 + share * by.x, y: y + height / 2 + share * by.y });
    await touch("touchStart", at(0));
    for (const share of [0.25, 0.5, 0.75, 1, 1]) await touch("touchMove", at(share));
    await touch("touchEnd");
  }

  test("the picture and the outcomes fit together, and a swipe on a picture scrolls", async ({
    page,
  }) => {
    await play(page, FOUR, "strong");
    await outcomes(page)
      .last()
      .evaluate((last) => last.scrollIntoView({ block: "end" }));
    await expectInSight(outcomes(page));
    await expectInSight(canvas(page));

    const view = () => canvas(page).locator("> g").getAttribute("transform");
    const before = await view();
    await swipe(page, canvas(page), { x: 90, y: 0 });
    await expect.poll(view).not.toBe(before);

    // So low that each view has something to scroll.
    await page.setViewportSize({ ...page.viewportSize(), height: 520 });
    for (const name of ["World", "Matrix"]) {
      await tab(page, name);
      // On a map it starts on a place, which a mouse would drag.
      const start = canvas(page)
        .locator(name === "World" ? "[data-movable]" : "rect.rule")
        .first();
      await start.evaluate((it) => it.scrollIntoView({ block: "center" }));
      const top = await page.evaluate(() => scrollY);
      await swipe(page, start, { x: 0, y: 120 });
      await expect.poll(() => page.evaluate(() => scrollY)).toBeLessThan(top - 20);
    }
  });
});
