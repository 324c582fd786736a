// Nothing that a person makes is lost.

import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { serve } from "../../pkg/dist/serve.js";
import { endless, joined, pddl, sas } from "../tasks.js";
import {
  button,
  downloaded,
  editor,
  expect,
  expectAccessible,
  expectActivity,
  expectVerdict,
  openExample,
  paste,
  pickFiles,
  savedWork,
  share,
  solveFiles,
  test,
  typeNote,
  verdict,
  visit,
  workFile,
} from "./helpers.js";
import { showTool } from "./lab-helpers.js";
import { workIn } from "./links.js";

const sample = (name) => readFileSync(`tests/samples/${name}`, "utf8").trim();
const LINK = `./#${sample("link-1.txt")}`;
const iterations = async (page) =>
  Number((await page.getByTestId("run-iterations").textContent()).replaceAll(",", ""));

async function openSaved(page, text) {
  await (await savedWork(page)).filter({ hasText: text }).locator(".menu-item").click();
}

test("changes to a link's task, and a task begun after it, outlive their tab", async ({
  page,
  context,
}) => {
  await visit(page);
  await solveFiles(page, sas.losing, "losing");
  const tab = await context.newPage();
  await visit(tab, LINK);
  await typeNote(tab, "on the link");
  await openExample(tab, "New task");
  await typeNote(tab, "on my own");
  await tab.close();

  await openSaved(page, "from a link");
  await expect(editor(page)).toContainText("; on the link");
  const next = await context.newPage();
  await visit(next);
  await openSaved(next, "coin: show-heads");
  await expect(editor(next)).toContainText("; on my own");
  await expect(await savedWork(next)).toHaveCount(3);
});

test("a second tab takes nothing from the first, even if both change one task", async ({
  page,
  context,
}) => {
  await visit(page);
  await openExample(page, "New task");
  await typeNote(page, "early");
  await expect(await savedWork(page)).toHaveCount(1);
  await page.keyboard.press("Escape");
  const [idle, busy] = [await context.newPage(), await context.newPage()];
  for (const tab of [idle, busy]) await visit(tab);
  await openExample(idle, "The busker");
  await idle.close();
  await typeNote(busy, "elsewhere");
  await expect(await savedWork(busy)).toHaveCount(1);

  await typeNote(page, "late");
  await expect(page.getByText("Another tab has changed this work too")).toBeVisible();
  await page.close();
  await busy.reload();
  await expect(editor(busy)).toContainText("; elsewhere");
  await openSaved(busy, "coin: show-heads (2)");
  await expect(editor(busy)).toContainText(/; late.*; early/);
});

test("My work keeps any number apart, and renames, exports and deletes them", async ({ page }) => {
  await visit(page);
  await openExample(page, "New task");
  await typeNote(page, "mine");
  for (const file of [1, 2, 3, 4, 5, 6, 7, 8, 9, 9]) {
    const text = `${joined(pddl.weak)}; ${file}`;
    await pickFiles(page, [{ name: `p${file}.pddl`, text }]);
    await expect(page.getByRole("tab", { name: `p${file}.pddl` })).toBeVisible();
  }
  await expect(page.locator(".notice")).toHaveCount(0);
  const rows = await savedWork(page);
  await expect(rows).toHaveCount(10);
  await expect(rows.nth(1)).toContainText(/ferry: evening \(8\).*\d:\d\d.*p8\.pddl/);
  await expectAccessible(page);

  await button(rows.last(), "Rename").click();
  await page.keyboard.type("<b>Week 3");
  await page.keyboard.press("Enter");
  await expect(rows.last()).toContainText("<b>Week 3");
  const file = await downloaded(page, () => button(rows.last(), "Save as a file").click());
  expect(JSON.parse(file.text).sources[0].text).toContain("; mine");
  await button(rows.last(), "Delete").click();
  await expect(rows).toHaveCount(9);
  await button(page, "Undo").click();
  await button((await savedWork(page)).first(), "Delete").click();
  await expect(editor(page)).toContainText("river");
  await expect(rows).toHaveCount(9);

  await page.reload();
  await expect(await savedWork(page)).toHaveCount(9);
  await openSaved(page, "<b>Week 3");
  await expect(editor(page)).toContainText("; mine");
});

test("when storage fails, the page says so, offers the file, and asks before closing", async ({
  page,
}) => {
  await visit(page);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await typeNote(page, "at risk");
  await openExample(page, "The busker");
  await expect(page.getByRole("alert")).toContainText("storage is full, so your work is not saved");
  const file = await downloaded(page, () => button(page, "Save it as a file").click());
  expect(file.text).toContain("; at risk");
  await expect(await savedWork(page)).toContainText("not saved");
  const asks = () => !dispatchEvent(new Event("beforeunload", { cancelable: true }));
  expect(await page.evaluate(asks)).toBe(true);

  page.on("dialog", (dialog) => dialog.accept());
  await page.reload();
  await openSaved(page, "from an example");
  await expect(editor(page)).toContainText("; at risk");
  expect(await page.evaluate(asks)).toBe(false);
});

test("everything is exported as one file, which opens elsewhere", async ({
  page,
  openElsewhere,
}) => {
  await visit(page);
  await solveFiles(page, pddl.weak, "weak", "Layers");
  const { sources, ...rest } = await workFile(page);
  const other = await openElsewhere("./");
  // As an editor or a script may have saved it again.
  const text = JSON.stringify({ sources, ...rest }, null, 2);
  await pickFiles(other, [{ name: "work.fondant.json", text }]);
  await expectVerdict(other, "weak");
  await expect(other.getByTestId("departures")).toHaveText("Layers");
});

test("a typed goal stays with a revised copy of its task, and with no other", async ({ page }) => {
  await visit(page);
  await solveFiles(page, pddl.weak, "weak");
  const goal = page.getByTestId("goal").locator(".cm-content");
  await goal.click();
  await page.keyboard.insertText("F((at reef))");
  await paste(page, joined(pddl.strong));
  await button(page, "Solve").click();
  await expectVerdict(page, "losing");
  await solveFiles(page, pddl.losing, "weak");
  await expect(goal).toHaveText("F((at reef))");
  await solveFiles(page, sas.strong, "strong");
  await expect(await savedWork(page)).toHaveCount(4);
});

test("no click discards a play, and clearing it can be undone", async ({ page }) => {
  await visit(page);
  await solveFiles(page, pddl.strong, "strong");
  await showTool(page, "Play");
  const stage = page.getByTestId("stage");
  await stage.locator(".outcome").first().click();
  await expect(stage).toHaveAttribute("data-step", "1");
  await stage.locator(".outcome").first().dblclick({ delay: 100 });
  await expect(stage).toHaveAttribute("data-step", "2");
  await button(page, "Clear").dispatchEvent("click", { detail: 2 });
  for (const strategy of ["Auto", "Paper"]) {
    await page.getByRole("radio", { name: strategy }).click();
    await button(page, "Solve").click();
    await expectActivity(page, "done");
    await expect(stage).toHaveAttribute("data-step", "2");
  }
  await button(page, "Clear").click();
  await expect(stage).toHaveAttribute("data-step", "0");
  await button(page.locator(".notice"), "Undo").click();
  await expect(stage).toHaveAttribute("data-step", "2");
});

test("Step, Solve and a reload go on from where a run stopped", async ({ page }) => {
  await visit(page);
  await solveFiles(page, endless, undefined, "Paper");
  await expect(page.getByTestId("run-iterations")).toHaveText(/\d\d/);
  await button(page, "Stop").click();
  await expect(page.getByRole("region", { name: "Progress" })).toContainText("Solve goes on");
  let stopped = (await share(page), await iterations(page));
  await button(page, "Run one iteration").click();
  await expect.poll(() => iterations(page)).toBe(++stopped);

  await page.reload();
  await expectActivity(page, "paused");
  expect(await iterations(page)).toBe(stopped);
  // A new run would draw its figures anew.
  await page.getByTestId("run-iterations").evaluate((figure) => (figure.dataset.kept = "yes"));
  await button(page, "Solve").click();
  await expect.poll(() => iterations(page)).toBeGreaterThan(stopped);
  await expect(page.getByTestId("run-iterations")).toHaveAttribute("data-kept", "yes");
});

test("work comes back with its arrangement and its options", async ({ page }) => {
  await visit(page);
  await page.getByTestId("picture").locator("[data-movable]").first().click();
  await page.keyboard.press("Shift+ArrowDown");
  await page.getByRole("radio", { name: "Layers" }).click();
  const before = workIn(await share(page));
  expect(before.state.page["world.places"]).toHaveLength(1);
  await openExample(page, "The busker");
  await openSaved(page, "Layers, arranged");
  await expectVerdict(page, "strong");
  await expect(page.getByRole("radio", { name: "Layers" })).toBeChecked();
  expect(workIn(await share(page))).toEqual(before);
});

test("an exercise keeps its sentence and its answer, there and back", async ({ page }) => {
  await visit(page);
  await openExample(page, "The lighthouse");
  const start = async () => {
    await button(page, "Work it out").click();
    await page.getByRole("menuitem", { name: "Build the regression" }).click();
  };
  await start();
  const chosen = page.getByTestId("exercise").locator("[aria-pressed=true]");
  await page.getByTestId("exercise").locator("[aria-pressed=false]").first().click();
  await button(page, "Set it for a class").click();
  await page.getByLabel("Your sentence").fill("Mind the stairs.");
  await page.keyboard.press("Escape");
  async function expectKept() {
    await expect(page.getByTestId("note")).toHaveText("Mind the stairs.");
    await expect(chosen).toHaveCount(1);
  }
  await button(page, "A later exercise").click();
  await expect(page.getByTestId("note")).toHaveCount(0);
  await page.reload();
  await button(page, "An earlier exercise").click();
  await expectKept();
  await button(page, "Leave").click();
  await start();
  await expectKept();
  await button(page, "Clear").click();
  await expect(chosen).toHaveCount(0);
  await button(page, "Undo").click();
  await expectKept();
});

test("a reload while writing keeps the editor and the last key", async ({ openElsewhere }) => {
  const page = await openElsewhere("./");
  await openExample(page, "New task");
  await typeNote(page, "just now");
  await page.reload();
  await expect(editor(page)).toContainText("; just now");
  await expect(page.getByTestId("picture")).toBeVisible();
});

/** Puts a frozen sample into IndexedDB, before the page has ever run. */
async function fillDatabase(page, database, store, name) {
  await page.goto("./notices.txt");
  await page.evaluate(
    async ([database, store, records]) => {
      const request = indexedDB.open(database);
      request.onupgradeneeded = () => {
        const made = request.result.createObjectStore(store);
        for (const [key, value] of Object.entries(JSON.parse(records))) made.put(value, key);
      };
      await new Promise((opened) => (request.onsuccess = opened));
      request.result.close();
    },
    [database, store, sample(name)],
  );
}

test("the saved work, the draft and the shelf of the release before are taken over once", async ({
  page,
}) => {
  await fillDatabase(page, "keyval-store", "keyval", "saved-3-database.json");
  await page.evaluate(([own, draft]) => {
    localStorage.setItem("fondant.work", own);
    sessionStorage.setItem("fondant.work", draft);
  }, ["saved-3-large.json", "saved-2.json"].map(sample));
  await visit(page);
  await expect(page.getByTestId("round-end")).toContainText("Round 2 lost");
  await expect(await savedWork(page)).toContainText(["large.sas", "shelved.sas"]);
  await button((await savedWork(page)).filter({ hasText: "shelved.sas" }), "Delete").click();
  await expect(await savedWork(page)).toHaveCount(2);
  await page.reload();
  await expect(await savedWork(page)).toHaveCount(2);
  await openSaved(page, "large.sas");
  await expectVerdict(page, "weak");
});

test("the frozen library of version 4 opens whole", async ({ page }) => {
  await fillDatabase(page, "fondant /", "library", "saved-4-database.json");
  await visit(page);
  await openSaved(page, "a play of 1 move");
  await expectVerdict(page, "weak");
  await expect(page.getByTestId("batch-table").locator("tbody tr")).toHaveCount(19);
  const { sources, options, state } = JSON.parse(sample("work-4.fondant.json"));
  expect(await workFile(page)).toMatchObject({ sources, options, state });
});

test("two copies of the page keep their work apart, and ask that it be kept", async ({ page }) => {
  const host = test.info().outputPath("host");
  for (const copy of ["a", "b"]) cpSync("www/dist", join(host, copy), { recursive: true });
  const server = await serve(host, 0);
  const address = (copy) => `http://127.0.0.1:${server.address().port}/${copy}/`;
  await page.addInitScript(() => {
    if (navigator.storage) navigator.storage.persist = async () => (window.asked = true);
  });
  await visit(page, address("a"));
  expect(await page.evaluate(() => window.asked)).toBeUndefined();
  await solveFiles(page, sas.losing, "losing");
  expect(await page.evaluate(() => window.asked)).toBe(true);
  await visit(page, address("b"));
  await expectVerdict(page, "strong");
  await expect(await savedWork(page)).toHaveCount(0);
  await visit(page, `${address("a")}index.html`);
  await expectVerdict(page, "losing");
  server.close().closeAllConnections();
});

test("a tab whose planner is gone offers a reload, and keeps its work", async ({ page }) => {
  const site = test.info().outputPath("site");
  cpSync("www/dist", site, { recursive: true });
  const server = await serve(site, 0);
  await visit(page, `http://127.0.0.1:${server.address().port}/`);
  await button(page, "Task").click();
  await typeNote(page, "old tab");
  rmSync(join(site, "assets"), { recursive: true });
  await button(page, "Solve").click();
  await expect(verdict(page)).toHaveText("Could not start");
  cpSync("www/dist", site, { recursive: true });
  await button(page, "Reload the page").click();
  await expectVerdict(page, "strong");
  await expect(editor(page)).toContainText("; old tab");
  server.close().closeAllConnections();
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("a failed install costs no release its offline copy", async ({ page }) => {
    const site = test.info().outputPath("site");
    cpSync("www/dist", site, { recursive: true });
    const server = await serve(site, 0);
    await visit(page, `http://127.0.0.1:${server.address().port}/`);
    await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
    const [first] = await page.evaluate(() => caches.keys());
    const script = readFileSync(join(site, "service-worker.js"), "utf8");
    for (const [version, files] of [
      ["broken", '"missing.js",'],
      ["next", ""],
    ]) {
      const release = `"version":"${version}","files":[${files}`;
      writeFileSync(join(site, "service-worker.js"), script.replace(/"version":.*?\[/, release));
      await page.evaluate(async () => {
        const own = await navigator.serviceWorker.ready;
        await own.update();
        while (own.installing || own.waiting || own.active.state !== "activated") {
          await new Promise((resume) => setTimeout(resume, 20));
        }
      });
    }
    expect(await page.evaluate(() => caches.keys())).toEqual([
      first,
      first.replace(/\w+$/, "next"),
    ]);
    server.close().closeAllConnections();
  });
});
