import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";

import { endless, pddl, sas } from "../tasks.js";
import {
  button,
  downloaded,
  editor,
  expect,
  expectActivity,
  expectVerdict,
  open,
  openWithOldWork,
  pickFiles,
  savedWork,
  share,
  solveFiles,
  test,
} from "./helpers.js";
import { linkTo, workIn } from "./links.js";

const sample = (name) => readFileSync(new URL(`../samples/${name}`, import.meta.url), "utf8");
const SAMPLE_LINK = `./#${sample("link-1.txt").trim()}`;
const SAMPLE_WORK = JSON.parse(sample("work-1.fondant.json"));
const tab = (page, name) => page.getByRole("tab", { name, exact: true });

test("a link opens in a new browser at the same moment", async ({
  page,
  context,
  openElsewhere,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page);
  await pickFiles(page, pddl.weak);
  await expect(editor(page)).toContainText("ferry");
  await page.getByRole("radio", { name: "Layers" }).click();
  for (const iterations of ["1", "2"]) {
    await button(page, "Run one iteration").click();
    await expect(page.getByTestId("run-iterations")).toHaveText(iterations);
  }
  const link = await share(page);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  const other = await openElsewhere(link);
  await expectActivity(other, "paused");
  await expect(other.getByTestId("run-iterations")).toHaveText("2");
  await expect(other.getByRole("radio", { name: "Layers" })).toBeChecked();
  expect(workIn(await share(other))).toEqual(workIn(link));
  await button(other, "Resume").click();
  await expectVerdict(other, "weak");
});

test("the frozen samples of a link, a file and saved work open whole", async ({
  page,
  openElsewhere,
}) => {
  async function expectSample(opened) {
    await expectVerdict(opened, "weak");
    await expectActivity(opened, "done");
    const work = workIn(await share(opened));
    expect(work).toMatchObject({ ...SAMPLE_WORK, fondant: 4 });
    expect(work.options.solution).toBe("strong");
  }
  await expectSample(await openElsewhere(SAMPLE_LINK));

  await openWithOldWork(page, sample("saved-1.json"));
  await expectSample(page);

  await solveFiles(page, sas.strong, "strong");
  await pickFiles(page, [{ name: "any name", text: sample("work-1.fondant.json") }]);
  await expectSample(page);
});

test("the frozen samples of version 2 open whole, in the middle of the rounds", async ({
  page,
  openElsewhere,
}) => {
  async function expectSample(opened) {
    await expectVerdict(opened, "weak");
    await expect(opened.getByTestId("round-end")).toContainText("Round 2 lost {(on-lawn)}");
    await expect(opened.getByTestId("inspector")).toContainText("Lost by round 2");
    expect(workIn(await share(opened))).toMatchObject({
      ...JSON.parse(sample("work-2.fondant.json")),
      fondant: 4,
    });
  }
  await expectSample(await openElsewhere(`./#${sample("link-2.txt").trim()}`));

  await openWithOldWork(page, sample("saved-2.json"));
  await expectSample(page);

  await solveFiles(page, sas.strong, "strong");
  await pickFiles(page, [{ name: "any name", text: sample("work-2.fondant.json") }]);
  await expectSample(page);
});

test("work survives a reload, and no link overwrites it", async ({ page }) => {
  await open(page);
  await solveFiles(page, sas.losing, "losing");
  await tab(page, "Lab").click();
  await page.reload();
  await expectVerdict(page, "losing");
  await expect(tab(page, "Lab")).toHaveAttribute("aria-selected", "true");

  await page.goto("about:blank");
  await page.goto(SAMPLE_LINK);
  await expectVerdict(page, "weak");
  await editor(page).press("ControlOrMeta+Home");
  await page.keyboard.type("; my note\n");
  await page.reload();
  await expect(editor(page)).toContainText("; my note");
  await (await savedWork(page)).filter({ hasText: "ferry.sas" }).locator(".menu-item").click();
  await expectVerdict(page, "losing");

  // Pasted into the address bar of the open page.
  await page.goto(SAMPLE_LINK);
  await expectVerdict(page, "weak");
  await expect(editor(page)).not.toContainText("; my note");
  await expect(await savedWork(page)).toHaveCount(2);
});

test("a link that cannot be read says why, and loses nothing", async ({ page }) => {
  await open(page);
  await solveFiles(page, sas.losing, "losing");
  const flipped = SAMPLE_LINK[200] === "A" ? "B" : "A";
  const links = [
    [SAMPLE_LINK.slice(0, -9), "damaged or cut short"],
    [SAMPLE_LINK.replace("#v1.", "#v2."), "newer version"],
    [SAMPLE_LINK.slice(0, 200) + flipped + SAMPLE_LINK.slice(201), "damaged or cut short"],
    [linkTo({ ...SAMPLE_WORK, fondant: 5 }), "newer version"],
    [linkTo({ ...SAMPLE_WORK, iteration: -1 }), "damaged: iteration"],
    [linkTo(Buffer.alloc(100 << 20, " ")), "limit of 4 MiB"],
  ];
  for (const [link, message] of links) {
    await page.goto(link);
    await expect(page.getByRole("alert")).toContainText(message);
    await expectVerdict(page, "losing");
  }
  await page.goto("about:blank");
  await page.goto(links[0][0]);
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expectVerdict(page, "losing");
});

test("a link to a run that never ends opens where it was", async ({ page }) => {
  await page.goto(linkTo({ ...SAMPLE_WORK, sources: endless, pausedAt: 500, selection: 4e9 }));
  await expectActivity(page, "paused");
  await expect(page.getByTestId("run-iterations")).toHaveText("500");
});

test("a task too large for a link is offered as a file", async ({ page, openElsewhere }) => {
  await open(page);
  const [domain, problem] = pddl.weak;
  const noise = `; ${randomBytes(40_000).toString("base64")}\n`;
  await solveFiles(page, [domain, { ...problem, text: problem.text + noise }], "weak");
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  const file = await downloaded(page, () => button(page, "Save as a file").click());

  const other = await openElsewhere("./");
  await pickFiles(other, [file]);
  await expectVerdict(other, "weak");
});

test("the embed shows the moment in another page, and stores nothing", async ({
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, SAMPLE_LINK);
  await button(page, "Share").click();
  await button(page, "Copy embed code").click();
  await expect(page.getByRole("dialog")).toContainText("Embed code copied");
  const code = await page.evaluate(() => navigator.clipboard.readText());

  await page.goto("./notices.txt");
  await page.evaluate(async () => {
    localStorage.clear();
    for (const { name } of await indexedDB.databases()) indexedDB.deleteDatabase(name);
  });
  await page.route("**/course", (route) => route.fulfill({ contentType: "text/html", body: code }));
  await page.goto("./course");
  const frame = page.frameLocator("iframe");
  await expectVerdict(frame, "weak");
  await expect(frame.getByRole("banner")).toHaveCount(0);
  await expect(frame.getByRole("link", { name: "Open in Fondant" })).toHaveAttribute(
    "href",
    /^\/#v1/,
  );
  await page.goto("./notices.txt");
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
});

test("the theme and the projector size are remembered", async ({ page }) => {
  await open(page);
  await button(page, "Theme and size").click();
  await page.getByRole("radio", { name: "Dark" }).click();
  await page.getByRole("checkbox", { name: "Projector size" }).check();
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(page.locator("html")).toHaveCSS("font-size", "21px");
});
