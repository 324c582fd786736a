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

const ROADS = {
  name: "roads.pddl",
  text: `(define (domain d) (:predicates (car ?t) (road ?a ?b) (spare ?t) (whole))
    (:action drive :parameters (?a ?b) :precondition (and (car ?a) (road ?a ?b) (whole))
      :effect (and (not (car ?a)) (car ?b) (oneof (and) (not (whole)))))
    (:action mend :parameters (?t) :precondition (and (car ?t) (spare ?t))
      :effect (and (not (spare ?t)) (whole))))
  (define (problem p) (:domain d) (:objects home moor inn sea)
    (:init (car home) (whole) (spare inn)
      (road home moor) (road moor sea) (road home inn) (road inn sea))
    (:goal (car sea)))`,
};

const picture = (page) => page.getByTestId("picture");
const tab = (page, name) => page.getByRole("tab", { name, exact: true });
const place = (page, name) => picture(page).getByRole("option", { name: new RegExp(`^${name}`) });
const spot = (page, name) =>
  place(page, name)
    .locator(".face")
    .evaluate((face) => ["x", "y"].map((axis) => Math.round(Number(face.getAttribute(axis)))));

async function show(page, name, file = ROADS) {
  await open(page);
  await solveFiles(page, [file], "strong");
  await tab(page, name).click();
}

test("World draws the map and the policy, on a phone too, and saves", async ({ page }) => {
  await show(page, "World");
  await expect(place(page, "home")).toHaveAccessibleName("home: (car home)");
  await expect(place(page, "sea")).toHaveAccessibleName("sea: goal: (car sea)");
  await expect(picture(page).locator(".world-ground .road")).toHaveAttribute("data-count", "4");
  const moves = picture(page).locator(".world-ground .move.strong");
  await expect(moves).toHaveAttribute("data-count", "2");

  await button(page, "Save the picture").click();
  const saved = await downloaded(page, () => page.getByRole("menuitem", { name: "SVG" }).click());
  for (const text of ["moor", "goal: car", "spare"]) expect(saved.text).toContain(`>${text}<`);

  await button(page, "Save the picture").click();
  const image = await downloaded(page, () => page.getByRole("menuitem", { name: "PNG" }).click());
  expect(image.text.slice(1, 4)).toBe("PNG");

  await page.setViewportSize({ width: 390, height: 844 });
  await picture(page).scrollIntoViewIfNeeded();
  for (const name of ["home", "sea"]) await expect(place(page, name)).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);
});

test("no badge hides an arrowhead", async ({ page }) => {
  const towns = [..."abcdefghijkl"];
  const roads = towns.map(
    (town, at) => `(road ${town} inn) (road ${town} ${towns[at + 1] ?? "a"})`,
  );
  const wheel = `(define (problem p) (:domain d) (:objects inn ${towns.join(" ")})
    (:init (car a) (whole) (spare inn) ${roads.join(" ")}) (:goal (car inn)))`;
  const text = ROADS.text.replace(/\(define \(problem.*/s, wheel);
  await show(page, "World", { name: "wheel.pddl", text });
  await expect(picture(page).locator(".world-ground .move")).toHaveAttribute("data-count", "1");
  const hidden = await picture(page)
    .getByRole("listbox")
    .evaluate((canvas) => {
      const all = (selector) => [...canvas.querySelectorAll(selector)];
      const corners = all(".head").flatMap((head) => head.getAttribute("d").match(/[^MLZ]+/g));
      return corners.map((corner) => {
        const point = new DOMPoint(...corner.split(" ").map(Number));
        return all(".glyph").some((glyph) => glyph.isPointInFill(point));
      });
    });
  expect(new Set(hidden)).toEqual(new Set([false]));
});

test("roles and moved places go into the link", async ({ page, openElsewhere }) => {
  await show(page, "World");
  const [home, moor] = [await spot(page, "home"), await spot(page, "moor")];
  await picture(page).getByRole("listbox").focus();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Shift+ArrowDown");
  await expect.poll(() => spot(page, "home")).toEqual([home[0], home[1] + 12]);

  await place(page, "moor").hover();
  const { x, y } = await place(page, "moor").boundingBox();
  await page.mouse.down();
  await page.mouse.move(x - 60, y);
  await page.mouse.up();
  await expect.poll(async () => (await spot(page, "moor"))[0]).toBeLessThan(moor[0]);

  await button(page, "Draw as").click();
  await page.getByRole("combobox", { name: "spare" }).selectOption("card");
  await page.keyboard.press("Escape");
  await expect(picture(page).locator(".node.card")).toContainText("spare");

  const other = await openElsewhere(await share(page));
  await expect(picture(other).locator(".node.card")).toContainText("spare");
  for (const name of ["home", "moor", "sea"]) {
    expect(await spot(other, name)).toEqual(await spot(page, name));
  }

  // They stay with a revised copy of the task, and not with another.
  await solveFiles(page, [{ ...ROADS, text: `${ROADS.text} ` }], "strong");
  await expect(picture(page).locator(".node.card")).toContainText("spare");
  await solveFiles(
    page,
    [{ ...ROADS, text: ROADS.text.replace("(problem ", "(problem other-") }],
    "strong",
  );
  await expect.poll(() => spot(page, "home")).toEqual(home);
  await expect(picture(page).locator(".node.card")).toHaveCount(0);
});

test("Play previews an outcome, and a step moves the token", async ({ page }) => {
  await show(page, "Play");
  await expect(place(page, "home")).toHaveAccessibleName("home: (car home)");
  const outcome = page.locator(".outcome").first();
  await outcome.focus();
  await expect(picture(page)).toContainText("A preview of this outcome of (drive home inn)");
  await expect(place(page, "inn")).toHaveAccessibleName(/\+ \(car inn\)/);
  await outcome.blur();
  await expect(place(page, "inn")).toHaveAccessibleName("inn: (spare inn)");
  await page.keyboard.press("1");
  await expect(picture(page)).toContainText("After step 1.");
  await expect(place(page, "home")).toHaveAccessibleName("home: − (car home)");
  await expectAccessible(page);
});

test("Watch draws a set before and after its action", async ({ page }) => {
  await show(page, "Scene");
  const asked = picture(page).locator(".node.asked");
  await expect(picture(page)).toContainText("before (drive home inn)");
  await expect(asked).toHaveText(["home", "inn"]);
  await page.getByRole("radio", { name: "After outcome 1" }).click();
  await expect(asked).toHaveText(["inn"]);
});

test("a step lets a block glide to its tower", async ({ page }) => {
  const text = `(define (domain d) (:predicates (clear ?b) (down ?b) (on ?a ?b))
    (:action stack :parameters (?a ?b)
      :precondition (and (clear ?a) (clear ?b) (down ?a) (not (= ?a ?b)))
      :effect (and (on ?a ?b) (not (clear ?b)) (not (down ?a)))))
  (define (problem p) (:domain d) (:objects a b)
    (:init (clear a) (clear b) (down a) (down b)) (:goal (on b a)))`;
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await open(page);
  await solveFiles(page, [{ name: "blocks.pddl", text }], "strong");
  await tab(page, "Play").click();
  await expect(place(page, "b: .clear b")).toBeVisible();
  const glides = await page.evaluateHandle(() => {
    const [seen, { animate }] = [[], Element.prototype];
    Element.prototype.animate = function (frames, timing) {
      seen.push(`${this.dataset.node} ${frames.transform}`);
      return animate.call(this, frames, timing);
    };
    return seen;
  });
  await page.keyboard.press("1");
  // From the ground at the right, up onto the other.
  await expect
    .poll(async () => (await glides.jsonValue()).join())
    .toMatch(/block-state-1 translate\([1-9]\d*px, 28px\)/);
});
