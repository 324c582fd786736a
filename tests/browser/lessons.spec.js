import { button, expect, expectAccessible, expectActivity, open, test } from "./helpers.js";

const staged = (page) => expect(page.locator(".lesson")).toHaveAttribute("aria-busy", "false");

async function openLessons(page) {
  await open(page);
  await button(page, "Lessons").click();
  await expect(page.locator(".lesson-list li").nth(8)).toBeVisible();
}

test("every lesson can be walked, and has a question with a right answer", async ({ page }) => {
  test.slow();
  await page.emulateMedia({ reducedMotion: "reduce" });
  await openLessons(page);
  const titles = await page.locator(".lesson-list strong").allTextContents();
  await page.locator(".lesson-list button").first().click();
  // Keys spare the wait for a button to stand still, which adds up over so many steps.
  const onwards = page.locator(".lesson footer .primary");
  for (const title of titles) {
    await expect(page.locator(".lesson")).toHaveAttribute("aria-label", title);
    let rightAnswers = 0;
    for (const step of await page.locator(".lesson nav button").all()) {
      await expect(step).toHaveAttribute("aria-current", "step");
      await staged(page);
      await expect(page.locator(".lesson-reset")).not.toContainText("not this step's");
      await expect(page.locator(".view > :not(.placeholder)").first()).toBeVisible();
      for (const answer of await page.locator(".prediction button").all()) {
        await answer.press("Enter");
        await expect(answer).toHaveAttribute("aria-pressed", "true");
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
