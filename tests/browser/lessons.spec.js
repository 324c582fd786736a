import { GLOSSARY, mentionsIn, wordOf } from "../../www/src/ui/glossary.ts";
import {
  button,
  editor,
  expect,
  expectAccessible,
  expectActivity,
  expectVerdict,
  open,
  openExample,
  savedWork,
  test,
} from "./helpers.js";
import { openLab, showTool, tryKey } from "./lab-helpers.js";

const staged = (page) => expect(page.locator(".lesson")).toHaveAttribute("aria-busy", "false");

const DRAWN =
  ".legend, .stage, .explanation h3, .view > :not(.placeholder, .watch, .play), .hand-in";

async function openLessons(page) {
  await open(page);
  await button(page, "Lessons").click();
  await expect(page.locator(".lesson-list li").nth(8)).toBeVisible();
}

/** The words that the views leave out until a lesson has taught them. */
const WITHHELD = [
  "antichain",
  "witness",
  "candidate",
  "pool",
  "instruction",
  "rank",
  "W+",
  "mutex",
];

/** Each word of the step was taught by now or explains itself, and the views show none too early. */
async function expectNoWordEarly(page, taught) {
  const { prose, bold, terms, views } = await page.evaluate(() => {
    const step = document.querySelector(".lesson-text").cloneNode(true);
    step.querySelectorAll("code").forEach((code) => code.replaceWith("·"));
    const all = (selector) => [...step.querySelectorAll(selector)];
    return {
      prose: all("h3, p, button")
        .map((part) => part.textContent)
        .join("\n"),
      bold: all("dfn").map((term) => term.textContent),
      terms: all("[role=term][tabindex='0']").map((term) => term.dataset.word),
      views: document.querySelector(".workspace").innerText,
    };
  });
  bold.forEach((form) => taught.add(wordOf(form)));
  const fresh = (text) => mentionsIn(text).flatMap(({ word }) => (taught.has(word) ? [] : word));
  expect
    .soft(
      fresh(prose).filter((word) => !terms.includes(word)),
      prose,
    )
    .toEqual([]);
  expect
    .soft(
      fresh(views).filter((word) => WITHHELD.includes(word)),
      views,
    )
    .toEqual([]);
}

test("after use of the Lab, every lesson is staged, has a right answer, and no word too early", async ({
  page,
}) => {
  test.slow();
  await page.emulateMedia({ reducedMotion: "reduce" });
  await openLab(page);
  await tryKey(page, "age");
  await button(page, "Breakpoints").click();
  await button(page, "Add a breakpoint").click();
  await page.getByRole("combobox", { name: "Condition" }).selectOption("removal");
  await button(page, "Add a breakpoint").click();
  await showTool(page, "Switches");
  await page.getByRole("checkbox", { name: "Early stop" }).uncheck();
  await button(page, "Lessons").click();
  await expect(page.locator(".lesson-list li").nth(8)).toBeVisible();
  const titles = await page.locator(".lesson-list strong").allTextContents();
  await page.locator(".lesson-list button").first().click();
  // Keys spare the wait for a button to stand still, which adds up over so many steps.
  const onwards = page.locator(".lesson footer .primary");
  const taught = new Set();
  for (const title of titles) {
    await expect(page.locator(".lesson")).toHaveAttribute("aria-label", title);
    let rightAnswers = 0;
    for (const step of await page.locator(".lesson nav button").all()) {
      await expect(step).toHaveAttribute("aria-current", "step");
      await staged(page);
      await expect(page.locator(".lesson-reset")).not.toContainText("not this step's");
      await expect(page.locator(DRAWN).first()).toBeVisible();
      // Its run is the one that `lessons.test.js` holds its statements against, and has ended.
      await expect(page.locator("[data-activity=paused], .notice")).toHaveCount(0);
      if ((await page.locator(".lesson h3").textContent()) === "The better key") {
        await expect(page.getByTestId("outcome")).toContainText("13 iterations, against 233");
        await expect(page.getByTestId("rival")).toHaveCount(2);
      }
      await expectNoWordEarly(page, taught);
      for (const answer of await page.locator(".prediction button").all()) {
        await answer.press("Enter");
        await expect(answer).toHaveAttribute("aria-pressed", "true");
        await expectNoWordEarly(page, taught);
        if ((await answer.getAttribute("class")) === "right") rightAnswers += 1;
      }
      await staged(page);
      await onwards.press("Enter");
    }
    expect(rightAnswers, title).toBeGreaterThan(0);
  }
  await expect(page.locator(".lesson-list")).toBeVisible();
});

test("a lesson drives the views, and finds its way back", async ({ page }) => {
  await openLessons(page);
  await page.getByRole("button", { name: "A subset replaces" }).click();
  const slider = page.getByRole("slider", { name: "Timeline" });
  await expect(slider).toHaveValue("1");
  await page.locator(".prediction button").first().click();
  await expect(page.locator(".prediction [role=status]")).toContainText("Not quite.");
  await expect(slider).toHaveValue("2");
  await expectAccessible(page);

  await button(page, "Examples").click();
  await page.getByRole("menuitem", { name: "The busker" }).click();
  await expect(page.locator(".lesson-reset")).toContainText("not this step's");
  await button(page, "Set the scene again").click();
  await expectActivity(page, "done");
  await expect(slider).toHaveValue("2");
});

test("a term explains itself by pointer and by keys, and a closed lesson hides nothing", async ({
  page,
}) => {
  await openLessons(page);
  await page.getByRole("button", { name: "Outcomes and strong" }).click();
  const [term, definition] = [page.locator(".lesson [data-word=agent]"), page.getByRole("tooltip")];
  await term.hover();
  await expect(definition).toContainText(GLOSSARY.agent.meaning);
  await definition.hover();
  await expectAccessible(page);
  await page.mouse.move(0, 0);
  await expect(definition).toHaveCount(0);
  await term.press("Tab");
  await expect(definition).toContainText(GLOSSARY.environment.meaning);
  await page.keyboard.press("Escape");
  await expect(definition).toHaveCount(0);

  await expect(page.getByTestId("stage")).not.toContainText("rank");
  await button(page, "Close the lessons").click();
  await expect(page.getByTestId("stage")).toContainText("Instructions that hold here");
});

test("a task is written in the editor, and a new one starts from a skeleton", async ({ page }) => {
  await openLessons(page);
  await page.getByRole("button", { name: "Write a task" }).click();
  const turn = page.getByRole("region", { name: "Your turn" });
  await expect(turn).toContainText("So far the task is strong.");
  await editor(page)
    .locator(".cm-line", { hasText: /^ +\(heads\)/ })
    .click();
  await page.keyboard.press("End");
  for (let left = "(heads))))".length; left > 0; left--) await page.keyboard.press("Backspace");
  await page.keyboard.insertText("(oneof (heads) (tails)))))");
  await button(page, "Solve").click();
  await expect(turn).toContainText("Yes, it is weak.");

  await page.getByRole("button", { name: "Step 3" }).click();
  await staged(page);
  await openExample(page, "Crossing the river");
  await expect(turn).toContainText("strong, but not by the change that is asked for");
  await expect(await savedWork(page)).toContainText("from a lesson");

  await openExample(page, "New task");
  await expectVerdict(page, "strong");
  await expect(editor(page)).toContainText("turn-over");
});

test.describe(() => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, newcomer: true });

  test("on a phone, what a step talks about is in sight above it", async ({ page }) => {
    await openLessons(page);
    async function expectAbove(subject) {
      await staged(page);
      await expect(async () => {
        const [own, step] = [
          await subject.boundingBox(),
          await page.locator(".lesson").boundingBox(),
        ];
        expect([own.y >= -1, own.y + own.height <= step.y + 1]).toEqual([true, true]);
      }).toPass();
      await expect(page.locator(".lesson h3")).toBeInViewport();
    }
    await page.getByRole("button", { name: "Outcomes and strong" }).tap();
    await expectAbove(page.getByRole("group", { name: "Actions" }));
    await page.locator(".lesson [data-word=outcome]").tap();
    await expect(page.getByRole("tooltip")).toBeInViewport({ ratio: 1 });
    await button(page, "Next").tap();
    await expect(page.getByRole("tooltip")).toHaveCount(0);
    await expectAbove(page.getByTestId("picture").locator(".picture-canvas"));
    await button(page, "All lessons").tap();
    await page.getByRole("button", { name: "Ranks" }).tap();
    await expectAbove(page.getByRole("region", { name: "Instructions" }));
    await button(page, "All lessons").tap();
    await page.getByRole("button", { name: "A subset replaces" }).tap();
    await page.getByRole("button", { name: "Step 4" }).tap();
    await expectAbove(page.getByTestId("instructions"));
  });
});
