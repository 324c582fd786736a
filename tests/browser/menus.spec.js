// Every item of every menu does its work without an error.

import { expect, expectActivity, test, typeNote, verdict, visit } from "./helpers.js";
import { showTool } from "./lab-helpers.js";

/** Uses each item of each menu in `scope`, as far as the items before have left it there. */
async function useMenus(page, scope, afterEach = async () => {}) {
  const openers = page.locator(scope).locator("button[aria-haspopup]");
  const popover = page.locator(".popover");
  const items = popover.locator("button, input[type=checkbox]");
  let used = 0;
  for (let menu = 0; menu < (await openers.count()); menu++) {
    const name = await openers.nth(menu).evaluate((it) => it.ariaLabel ?? it.textContent);
    async function open() {
      const opener = openers.nth(menu);
      if ((await opener.getAttribute("aria-expanded")) === "false")
        await opener.dispatchEvent("click");
      await expect(popover).toHaveCount(1);
      if (name === "Examples") await expect(popover.locator(".classic").first()).toBeAttached();
      if (name === "My work")
        await popover.locator("li").or(popover.getByText("Nothing yet")).first().waitFor();
      if (name === "Share") await expect(popover.getByRole("textbox")).toBeAttached();
    }
    await open();
    for (let item = 0, last = await items.count(); item < last; item++) {
      if (item < (await items.count())) await items.nth(item).evaluate((it) => it.click());
      used++;
      await afterEach(name);
      await expect(page.locator(".notice.error, .placeholder[role=alert]"), name).toHaveCount(0);
      await expect(verdict(page), name).not.toHaveClass(/failed/);
      await open();
    }
    await page.locator("h1").dispatchEvent("pointerdown");
    await expect(popover).toHaveCount(0);
  }
  return used;
}

test("the menus of the header and of the task", async ({ page }) => {
  test.slow();
  await visit(page);
  await typeNote(page, "mine");
  const used = await useMenus(page, ".header", async (menu) => {
    if (menu === "Examples") await expectActivity(page, "done");
    if (menu !== "Work it out") return;
    await expect(page.locator(".hand-in, .exercise .placeholder")).toBeVisible();
    await page.getByRole("button", { name: "Leave" }).click();
  });
  expect(used).toBeGreaterThan(55);
});

test("the menus of the task and of the views", async ({ page }) => {
  test.slow();
  await visit(page);
  let used = 0;
  for (const tab of ["World", "Policy", "Matrix", "Watch", "Lattice", "Play", "Lab", "Batch"]) {
    await showTool(page, tab);
    await expect(page.locator(".view button[aria-haspopup]").first()).toBeAttached();
    if (!["Lab", "Batch"].includes(tab)) await expect(page.locator(".view figure")).toBeAttached();
    used += await useMenus(page, tab === "Lattice" ? ".pictures" : ".view");
  }
  used += await useMenus(page, ".task-panel");
  expect(used).toBeGreaterThan(60);
});
