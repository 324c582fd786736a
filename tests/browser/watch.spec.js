import { counter, endless, pddl } from "../tasks.js";
import {
  button,
  downloaded,
  expect,
  expectAccessible,
  expectActivity,
  open,
  share,
  solveFiles,
  test,
} from "./helpers.js";
import { climb, lamp, markup } from "./watch-tasks.js";

const slider = (page) => page.getByRole("slider", { name: "Timeline" });
const story = (page) => page.getByTestId("story");
const inspector = (page) => page.getByTestId("inspector");
const picture = (page) => page.getByTestId("picture");
const rows = (page, list) => page.getByTestId(list).getByRole("option");
const node = (page, name) => picture(page).getByRole("option", { name });
const tab = (page, name) => page.getByRole("tab", { name, exact: true }).click();

/** Under the paper's strategy, whose order of selection is fixed for good. */
async function watch(page, files, verdict) {
  await open(page);
  await solveFiles(page, files, verdict, "Paper");
}

async function goTo(page, at) {
  await slider(page).fill(String(at));
  await expect(story(page)).toHaveAttribute("data-at", String(at));
}

/** How many nodes reach past the picture's edge, and whether their type has 9 pixels or more. */
function framing(page) {
  return picture(page)
    .getByRole("listbox")
    .evaluate((canvas) => {
      const edge = canvas.getBoundingClientRect();
      const outside = [...canvas.querySelectorAll("[data-node]")]
        .map((drawn) => drawn.getBoundingClientRect())
        .filter(
          ({ left, right, top, bottom }) =>
            left < edge.left || right > edge.right || top < edge.top || bottom > edge.bottom,
        );
      const text = canvas.querySelector(".node > text");
      const pixels = parseFloat(getComputedStyle(text).fontSize) * text.getCTM().a;
      return { cutOff: outside.length, readable: pixels >= 9 };
    });
}

async function save(page, format) {
  await button(page, "Save the picture").click();
  return downloaded(page, () => page.getByRole("menuitem", { name: format }).click());
}

test("the slider, the keys and the jumps move the sentence, the formula and the lists", async ({
  page,
}) => {
  await watch(page, climb, "weak");
  await goTo(page, 0);
  await expect(story(page)).toContainText("starts from the goal");
  await expect(rows(page, "antichain")).toHaveText([/\{\(summit\)\}/]);
  await expect(rows(page, "pool")).toHaveText([/\{\(ledge\) \(rope\)\}\(haul\)/]);

  await page.keyboard.press("r");
  await expect(slider(page)).toHaveAttribute("aria-valuetext", /^Iteration 2 of/);
  await expect(story(page)).toContainText(
    "From any state with {(ledge)}, (search) leads to a strong state",
  );
  await expect(story(page)).toContainText("replaces its superset {(ledge) (rope)}");
  await expect(story(page).locator("s")).toHaveText(["(rope)", "(summit)"]);
  await expect(rows(page, "antichain")).toHaveText([/rank 2\{\(ledge\)\}/, /rank 0\{\(summit\)\}/]);
  await tab(page, "Ranks");
  await expect(rows(page, "instructions")).toHaveText([/rank 0/, /rank 1.*replaced/, /rank 2/]);

  await page.keyboard.press("r");
  await expect(page.getByText("No later removal.")).toBeVisible();
  await button(page, "Speed and jumps").click();
  await button(page, "Next phase change").click();
  await page.keyboard.press("Escape");
  await expect(story(page)).toContainText("The weak phase starts from the goal");
  await story(page).getByRole("button", { name: "Strong phase closed" }).click();
  await expect(page.getByTestId("changes")).toContainText("Its pool is empty");
  await page.keyboard.press("s");
  await expect(page.getByTestId("changes")).toContainText(
    /since (the antichain already covers|no reachable state has)/,
  );

  await slider(page).press("Home");
  await slider(page).press("ArrowRight");
  await expect(story(page)).toHaveAttribute("data-at", "1");
  await button(page, "Speed and jumps").click();
  await page.getByRole("slider", { name: "Speed" }).fill("4");
  await button(page, "Play the timeline").click();
  await expect(story(page)).toContainText("The initial state contains {(camp)}, a weak set");
  await expect(button(page, "Play the timeline")).toBeVisible();
});

test("the pictures follow the timeline without moving, and share one selection", async ({
  page,
  openElsewhere,
}) => {
  await watch(page, climb, "weak");
  const faces = () =>
    picture(page)
      .locator("[data-node] .face")
      .evaluateAll((all) => all.map((face) => `${face.x.baseVal.value} ${face.y.baseVal.value}`));
  await goTo(page, 0);
  await expect(node(page, /, covered/)).toHaveCount(8);
  await expect(node(page, /^\{\(camp\) \(ledge\)\}/)).toHaveAccessibleName(/violates a mutex/);
  const before = await faces();
  await goTo(page, 2);
  await expect(node(page, /, covered/)).toHaveCount(12);
  await expect(node(page, "{(ledge) (rope)}, replaced")).toBeVisible();
  expect(await faces()).toEqual(before);

  await node(page, /^\{\(ledge\)\}/).click();
  await expect(inspector(page)).toContainText("Action: (search)");
  await expect(inspector(page)).toContainText("outcome 1, rank 1");
  await expect(page.getByTestId("antichain").getByRole("option", { selected: true })).toContainText(
    "{(ledge)}",
  );
  await expectAccessible(page);
  await button(page, "Show its derivation").click();
  await expect(node(page, /./)).toHaveCount(3);
  await expect(picture(page).getByRole("option", { selected: true })).toHaveAccessibleName(
    /^\{\(ledge\)\}/,
  );
  await expect(picture(page)).toContainText("outcome 2");

  await tab(page, "States");
  await expect(picture(page).getByRole("option", { selected: true })).toHaveCount(2);
  await expect(node(page, "{(ledge)}, strong")).toBeVisible();
  await expect(node(page, "{(ravine)}, not known")).toBeVisible();
  await button(page, "Go to the end").click();
  await expect(node(page, "{(camp)}, weak, initial")).toBeVisible();
  await node(page, "{(ravine)}, losing").click();
  await expect(inspector(page)).toContainText("No weak set of this run covers it");
  await tab(page, "Changes");
  await expectAccessible(page);

  const other = await openElsewhere(await share(page));
  await expect(node(other, "{(ravine)}, losing")).toHaveAttribute("aria-selected", "true");
});

test("a picture is selected in, zoomed and dragged", async ({ page }) => {
  await watch(page, climb, "weak");
  await goTo(page, 0);
  const canvas = picture(page).getByRole("listbox");
  await canvas.press("Enter");
  await expect(inspector(page)).toContainText("A set of the goal");
  await canvas.press("ArrowDown");
  await expect(inspector(page)).toContainText("Selected subset");
  await expect(story(page)).toHaveAttribute("data-at", "0");
  await canvas.press("Escape");
  await expect(inspector(page)).toHaveCount(0);

  const place = () => node(page, /^\{\(summit\)\}/).boundingBox();
  const fitted = await place();
  await canvas.press("+");
  const zoomed = await place();
  expect(zoomed.width / fitted.width).toBeCloseTo(1.3, 1);
  const { x, y } = await canvas.boundingBox();
  await page.mouse.move(x + 200, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + 160, y + 200);
  await page.mouse.up();
  expect((await place()).x).toBeCloseTo(zoomed.x - 40, 0);
  await expect(inspector(page)).toHaveCount(0);
});

test("a state that the run never decided is not called losing until that is found out", async ({
  page,
}) => {
  const [domain, problem] = pddl.strong;
  const swim =
    "(:action swim :precondition (at port) :effect (and (not (at port)) (at reef))) (:action walk";
  await watch(
    page,
    [{ ...domain, text: domain.text.replace("(:action walk", swim) }, problem],
    "strong",
  );
  await tab(page, "States");
  await expect(node(page, "{(at reef)}, losing, found after the run")).toBeVisible();
  await button(page, "Previous iteration").click();
  await expect(node(page, "{(at reef)}, not known")).toBeVisible();
});

test("the formula says what conditions added to a set", async ({ page }) => {
  await watch(page, lamp, "strong");
  await goTo(page, 1);
  await expect(story(page)).toContainText(/for the conditions\{\((mains|battery)\) \(bulb\)\}/);
  await story(page).getByRole("link").first().click();
  await expect(inspector(page)).toContainText("also needs (or (mains) (battery))");
  await expect(inspector(page)).toContainText("by a conditional effect");
});

test("names stay text on the page and in saved pictures", async ({ page }) => {
  await watch(page, markup, "strong");
  await tab(page, "Derivation");
  await goTo(page, 1);
  await expect(story(page)).toContainText("(<script>go</script>) leads to {(<i>won</i>)}");
  await expect(picture(page)).toContainText("(<script>go</script>)");
  await expect(page.locator(".watch i, .watch script")).toHaveCount(0);

  const { name, text } = await save(page, "SVG");
  expect(name).toBe("derivation.svg");
  const parsed = await page.evaluate((svg) => {
    const file = new DOMParser().parseFromString(svg, "image/svg+xml");
    const tags = [...new Set([...file.querySelectorAll("*")].map((element) => element.localName))];
    return {
      tags: tags.sort(),
      texts: [...file.querySelectorAll("text")].map((line) => line.textContent),
    };
  }, text);
  expect(parsed.tags).toEqual(["g", "path", "rect", "svg", "text", "title"]);
  expect(parsed.texts).toEqual(
    expect.arrayContaining(["(<script>go</script>)", "(<i>won</i>)", "antichain"]),
  );
  expect(text).not.toContain("var(--");
  expect((await save(page, "PNG")).text.slice(1, 4)).toBe("PNG");
});

test("a large run is searched, scrolled, and drawn in parts that say what is left out", async ({
  page,
}) => {
  await watch(page, counter(10), "strong");
  await goTo(page, 500);
  await expect(picture(page)).toContainText(
    "of the strong phase's 1,024 sets: those selected in iterations 496 to 503",
  );
  await tab(page, "Ranks");
  await expect(page.getByTestId("instructions")).toHaveAttribute("data-length", "501");
  expect(await rows(page, "instructions").count()).toBeLessThan(40);
  const list = page.getByTestId("instructions").getByRole("listbox");
  await list.evaluate((element) => element.scrollTo({ top: element.scrollHeight }));
  await expect(rows(page, "instructions").last()).toContainText("rank 500");

  await page.getByRole("searchbox", { name: "Find sets" }).fill("carry7");
  await expect(rows(page, "instructions")).toHaveText([/rank 128/, /rank 384/]);
  await list.press("ArrowDown");
  await list.press("ArrowDown");
  await expect(inspector(page)).toContainText("rank 384");
  await page.getByRole("searchbox", { name: "Find sets" }).clear();
  await button(page, "Go to the selected set").click();
  await expect(node(page, /./)).toHaveCount(3);
  await expect(node(page, /rank 385/)).toBeVisible();

  await tab(page, "Derivation");
  await expect(picture(page)).toContainText(/Of its 1,024 sets, these are the \d+ nearest/);
  await button(page, "Show more").click();
  await expect(picture(page)).toContainText("Of its 1,024 sets, these are the 64 nearest");
  await tab(page, "States");
  await expect(picture(page)).toContainText("Only the first 40 states");
});

for (const viewport of [
  { width: 1440, height: 900 },
  { width: 390, height: 844 },
]) {
  test(`at ${viewport.width} pixels, a large run shows as much as can be read`, async ({
    page,
  }) => {
    await page.setViewportSize(viewport);
    await open(page);
    await button(page, "Examples").click();
    await page.getByRole("menuitem", { name: "The lamplighter" }).click();
    await expect(story(page)).toContainText("outcome 3");
    expect(await story(page).evaluate((card) => card.scrollWidth - card.clientWidth)).toBe(0);
    await goTo(page, 500);
    for (const name of ["Lattice", "Derivation", "States"]) {
      await tab(page, name);
      await expect(picture(page)).toHaveAttribute("data-picture", name.toLowerCase());
      await expect.poll(() => framing(page), name).toEqual({ cutOff: 0, readable: true });
      expect(await node(page, /./).count(), name).toBeGreaterThan(3);
    }
    await expect(node(page, /goes on/).first()).toBeVisible();

    await button(page, "Show more").click();
    await expect(node(page, /./)).toHaveCount(40);
    expect((await framing(page)).cutOff).toBeGreaterThan(0);
    await button(page, "Show what fits").click();
    await expect.poll(() => framing(page)).toEqual({ cutOff: 0, readable: true });
  });
}

test("beside the selection, the list that holds it stays open and the other folds", async ({
  page,
}) => {
  await watch(page, climb, "weak");
  await goTo(page, 0);
  await node(page, /^\{\(ledge\) \(rope\)\}/).click();
  await expect(rows(page, "pool")).toHaveAttribute("aria-selected", "true");
  await expect(rows(page, "antichain")).toHaveCount(0);
  await button(page, "Show the antichain").click();
  await expect(rows(page, "antichain")).toHaveCount(1);
  await expect(rows(page, "pool")).toHaveCount(0);
  await button(page, "Clear the selection").click();
  await expect(rows(page, "pool")).toHaveCount(1);
});

test("on a phone, the selection's sheet opens in sight, clear of what was tapped", async ({
  page,
}) => {
  await watch(page, climb, "weak");
  await page.setViewportSize({ width: 390, height: 844 });
  await goTo(page, 2);
  const goal = node(page, /^\{\(summit\)\}/);
  await expect.poll(() => framing(page)).toMatchObject({ cutOff: 0 });
  await goal.evaluate((drawn) => drawn.scrollIntoView({ block: "end" }));
  await goal.click();
  await expect(inspector(page).getByText("A set of the goal")).toBeInViewport();
  await expect(async () => {
    const [tapped, sheet] = [await goal.boundingBox(), await inspector(page).boundingBox()];
    expect(tapped.y + tapped.height).toBeLessThanOrEqual(sheet.y + 1);
  }).toPass({ timeout: 20_000 });
  await expectAccessible(page);
});

test("the timeline holds its place while the solver works, and steps a paused one", async ({
  page,
}) => {
  await open(page);
  await solveFiles(page, endless);
  await expect.poll(async () => Number(await slider(page).getAttribute("max"))).toBeGreaterThan(50);
  await goTo(page, 7);
  await button(page, "Pause").click();
  await expectActivity(page, "paused");
  await expect(page.getByTestId("antichain")).toHaveAttribute("data-length", "8");
  await button(page, "Go to the end").click();
  await expect(async () => {
    const newest = Number(await slider(page).inputValue());
    await button(page, "Next iteration").click();
    await expect(story(page)).toHaveAttribute("data-at", String(newest + 1), { timeout: 3000 });
  }).toPass();
});
