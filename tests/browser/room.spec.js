// The picture is the main thing on screen, and the right one.

import { joined, pddl } from "../tasks.js";
import {
  button,
  editor,
  expect,
  expectAccessible,
  expectActivity,
  expectVerdict,
  openExample,
  pickFiles,
  share,
  test,
  visit,
} from "./helpers.js";
import { linkTo, workIn } from "./links.js";

const LAPTOP = { width: 1366, height: 768 };
test.use({ newcomer: true, viewport: LAPTOP });

const picture = (page) => page.getByTestId("picture");
const nodes = (page) => picture(page).getByRole("option");
const tab = (page, name) => page.getByRole("tab", { name, exact: true });
const expectTab = (page, name) => expect(tab(page, name)).toHaveAttribute("aria-selected", "true");

/** The picture has this share of the window, and all of it is in sight, with its legend. */
async function expectRoom(page, name, least) {
  await expect(picture(page)).toHaveAttribute("data-picture", name);
  await expect(picture(page)).toBeInViewport({ ratio: 0.999 });
  const { width, height } = await picture(page).boundingBox();
  expect((width * height) / (LAPTOP.width * LAPTOP.height), name).toBeGreaterThanOrEqual(least);
}

test("at projector size, each picture has half of the window", async ({ page }) => {
  await visit(page, "./?projector");
  await expectRoom(page, "world", 0.5);
  await openExample(page, "Triangle tireworld");
  await expectRoom(page, "world", 0.5);
  for (const name of ["Policy", "Matrix"]) {
    await tab(page, name).click();
    await expectRoom(page, name.toLowerCase(), 0.5);
  }
  await tab(page, "Play").click();
  await expect(page.locator(".outcome").first()).toBeInViewport();
  await expectRoom(page, "world", 0.5);
  await tab(page, "Watch").click();
  await page.getByRole("slider", { name: "Timeline" }).fill("20");
  await expectRoom(page, "world", 0.5);
  for (const name of ["Lattice", "Derivation", "States"]) {
    await tab(page, name).click();
    await expectRoom(page, name.toLowerCase(), 0.5);
  }
});

test("the first screen is a world in plain words, and leads to the lessons", async ({ page }) => {
  await visit(page);
  await expectRoom(page, "world", 0.6);
  await expect(page.locator("body")).not.toContainText(/antichain/i);
  await expectAccessible(page);
  await button(page, "Learn how it works").click();
  await expect(page.locator(".lesson-list")).toBeVisible();

  await button(page, "Close the lessons").click();
  await button(page, "Task").click();
  await page.reload();
  await expect(editor(page)).toContainText("(domain river)");
});

test("a task opens on the picture that suits it, and a link on its own", async ({ page }) => {
  await visit(page);
  await openExample(page, "The dragon's bedtime");
  await expectTab(page, "Lattice");
  await openExample(page, "Slippery blocks");
  await expectTab(page, "World");
  await tab(page, "Watch").click();
  await openExample(page, "Doors");
  await expectTab(page, "Scene");
  const work = workIn(await share(page));
  expect(work.state.page).toEqual({ "watch.picture": "world" });

  // Work leaves out the lattice, which was once every task's first picture.
  await page.goto(linkTo({ ...work, state: { run: {}, page: {} } }));
  await expect(picture(page)).toHaveAttribute("data-picture", "lattice");
  await page.reload();
  await expect(picture(page)).toHaveAttribute("data-picture", "lattice");
});

test("files and pastes are solved as they come, and a notice covers nothing", async ({ page }) => {
  await visit(page);
  await pickFiles(page, pddl.weak);
  await expectVerdict(page, "weak");
  await page.locator("body").evaluate((body, text) => {
    const event = new Event("paste", { bubbles: true, cancelable: true });
    event.clipboardData = { getData: () => text };
    body.dispatchEvent(event);
  }, joined(pddl.losing));
  await pickFiles(page, [{ name: "data.json", text: "{}" }]);
  const notice = page.locator(".notice");
  for (const width of [1366, 390]) {
    await page.setViewportSize({ ...LAPTOP, width });
    await expect(notice).toBeVisible();
    const covered = await notice.evaluate((own) => {
      const { left, right, top, bottom } = own.getBoundingClientRect();
      return [...document.querySelectorAll("button, h1, main")].filter((other) => {
        const box = other.getBoundingClientRect();
        const meets = box.left < right && box.right > left && box.top < bottom && box.bottom > top;
        return meets && !own.contains(other);
      }).length;
    });
    expect(covered).toBe(0);
  }
  await expectVerdict(page, "losing");

  await pickFiles(page, [{ name: "bad.pddl", text: `${joined(pddl.weak)})` }]);
  await expectActivity(page, "failed");
  await expect(page.getByTestId("diagnostics")).toContainText("bad.pddl");
});

test("a classic changes size from the menu, and its small run is whole, as dots", async ({
  page,
}) => {
  await visit(page);
  await button(page, "Examples").click();
  const triangle = page.getByRole("group", { name: "Triangle tireworld" });
  await triangle.getByRole("menuitem", { name: "Larger: 4 rows" }).press("Enter");
  await expect(nodes(page)).toHaveCount(45);
  await expectAccessible(page);
  await triangle.getByRole("menuitem", { name: "Smaller" }).click();
  await expect(nodes(page)).toHaveCount(28);
  await expect(page.locator(".notice")).toHaveCount(0);
  await page.keyboard.press("Escape");

  await tab(page, "Watch").click();
  await tab(page, "Lattice").click();
  await expect(picture(page)).toContainText("Every set of the strong phase");
  const selections = Number(await page.getByTestId("run-iterations").textContent());
  await expect(nodes(page).and(page.getByLabel(/, rank \d/))).toHaveCount(selections);
  await expect(
    picture(page)
      .locator(".node:not(.round)")
      .filter({ has: page.locator("text") }),
  ).toHaveCount(0);
  await nodes(page).first().click();
  await expect(page.getByTestId("inspector")).toContainText("A set of the goal");
  await button(page, "Name the sets").click();
  await expect(picture(page).locator(".node.round")).toHaveCount(0);
});

test("a small graph runs to the right, and no label hides an arrowhead", async ({ page }) => {
  await visit(page);
  await openExample(page, "Bus fare");
  await expectVerdict(page, "cyclic");
  await tab(page, "Watch").click();
  for (const name of ["States", "Derivation"]) {
    await tab(page, name).click();
    await expect(picture(page)).toHaveAttribute("data-picture", name.toLowerCase());
    // The derivation takes two rows, and its second runs back.
    const [start, later] = [/initial/, name === "States" ? /goal/ : /coins-3/].map((it) =>
      picture(page).getByRole("option", { name: it }).first(),
    );
    expect((await start.boundingBox()).x + 200).toBeLessThan((await later.boundingBox()).x);
    const hidden = await picture(page)
      .getByRole("listbox")
      .evaluate((canvas) => {
        const all = (selector) => [...canvas.querySelectorAll(selector)];
        const labels = all(".pill:is(.tag, .badge) rect").map((it) => it.getBoundingClientRect());
        return all(".head").map((head) => {
          const { x, y } = new DOMPoint(-3, 0).matrixTransform(head.getScreenCTM());
          return labels.some(
            (box) => x > box.left && x < box.right && y > box.top && y < box.bottom,
          );
        });
      });
    expect(new Set(hidden)).toEqual(new Set([false]));
  }
});

test("presenting is the picture, one sentence and the keys", async ({ page }) => {
  await visit(page, "./?present");
  await expect(page.getByRole("banner")).toHaveCount(0);
  await expectRoom(page, "world", 0.8);
  await tab(page, "Watch").click();
  await expectRoom(page, "world", 0.75);
  await page.keyboard.press("Home");
  await page.keyboard.press("PageDown");
  await expect(page.getByTestId("story")).toHaveAttribute("data-at", "1");
  await expectAccessible(page);
  await tab(page, "Play").click();
  await expect(page.getByTestId("stage")).toHaveAttribute("data-step", "0");
  await page.keyboard.press("1");
  await expect(page.getByTestId("stage")).toHaveAttribute("data-step", "1");
  await page.getByRole("button", { name: "back" }).click();
  await expect(page.getByTestId("stage")).toHaveAttribute("data-step", "0");
  await page.keyboard.press("Escape");
  await button(page, "Present").click();
  await expect(page.getByRole("group", { name: "Keys" })).toBeVisible();
});
