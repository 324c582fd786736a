import { joined, pddl, sas } from "../tasks.js";
import {
  button,
  editor,
  expect,
  expectVerdict,
  open,
  pickFiles,
  savedWork,
  solveFiles,
  test,
} from "./helpers.js";

const utf16 = (text) => Buffer.from(text, "utf16le");

/** The ways in which real files differ from clean ones. */
const DISGUISES = {
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16, little-endian": (text) => utf16(`\ufeff${text}`),
  "UTF-16, big-endian": (text) => utf16(`\ufeff${text}`).swap16(),
  "Latin-1": (text) => Buffer.from(text.replace(/^\(define/, "; café\n$&"), "latin1"),
  "CRLF, trailing blanks, blank lines": (text) => Buffer.from(text.replaceAll("\n", " \t\r\n\r\n")),
  "tabs, non-breaking spaces, capitals": (text) =>
    Buffer.from(text.replace(/ /g, (_, at) => (at % 2 ? "\t" : "\u00a0")).toUpperCase()),
};

test("encodings, line ends, blanks and case give the clean file's result", async ({ page }) => {
  await open(page);
  const figures = () => page.getByTestId(/run-(facts|actions|iterations)/).allTextContents();
  for (const task of [pddl.weak, sas.weak]) {
    await solveFiles(page, task, "weak");
    const clean = await figures();
    for (const [disguise, encode] of Object.entries(DISGUISES)) {
      const files = task.map(({ name, text }) => ({ name, buffer: encode(text) }));
      await solveFiles(page, files, "weak");
      expect(await figures(), disguise).toEqual(clean);
    }
  }
});

test("a domain and a problem come in either order, one by one, or by a drop", async ({ page }) => {
  await open(page);
  await solveFiles(page, pddl.losing.toReversed(), "losing");

  const [domain, problem] = pddl.strong;
  await pickFiles(page, [{ ...domain, name: "other.pddl" }]);
  await expect(page.getByRole("tab", { name: "other.pddl" })).toBeVisible();
  await solveFiles(page, [problem], "strong");

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "both.txt"));
    return transfer;
  }, joined(pddl.weak));
  await editor(page).dispatchEvent("drop", { dataTransfer });
  await button(page, "Solve").click();
  await expectVerdict(page, "weak");
});

test("a mistake is marked at its place as it is typed, and its fix applies", async ({ page }) => {
  await open(page);
  const crlf = ({ name, text }) => ({ name, text: text.replaceAll("\n", "\r\n") });
  await solveFiles(page, pddl.strong.map(crlf), "strong");
  await editor(page).locator(".cm-line", { hasText: "(and (at ?from) (road" }).click();
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type(" (raod ?to ?from)");

  await expect(editor(page).locator(".cm-lintRange-error")).toHaveText("raod");
  await expect(page.getByTestId("diagnostics")).toContainText("domain.pddl:10:53");
  await page.getByRole("button", { name: /did you mean road/ }).click();
  await expect(editor(page)).toContainText("(road ?to ?from)");
  await expect(page.getByTestId("diagnostics")).toBeHidden();
  await button(page, "Solve").click();
  await expectVerdict(page, "losing");
});

test("names complete, brackets match, lists fold, and each file has its history", async ({
  page,
}) => {
  await open(page);
  await solveFiles(page, pddl.strong, "strong");
  const host = page.getByTestId("editor");
  const colour = (word) =>
    host.getByText(word, { exact: true }).evaluate((span) => getComputedStyle(span).color);
  expect(await colour("oneof")).not.toBe(await colour(":constants"));

  await host.getByTitle("Fold line").nth(1).click();
  await expect(editor(page)).not.toContainText("oneof");

  await page.getByRole("tab", { name: "problem.pddl" }).click();
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type("(ro");
  await expect(host.getByRole("option").first()).toContainText("road");
  await page.keyboard.type("ad nor");
  await host.getByRole("option", { name: "north" }).click();
  await page.keyboard.type(")");
  await expect(editor(page)).toContainText("(road north)");
  await expect(host.locator(".cm-matchingBracket")).toHaveCount(2);

  await page.getByRole("tab", { name: "domain.pddl" }).click();
  await page.getByRole("tab", { name: "problem.pddl" }).click();
  await editor(page).press("ControlOrMeta+z");
  await expect(editor(page)).not.toContainText("(road north)");
});

test("a 50 MB file is solved, never enters the editor whole, and survives a reload", async ({
  page,
}) => {
  await open(page);
  await page.locator("input[type=file]").evaluate((input, task) => {
    const padding = `; ${"-".repeat(97)}\n`.repeat(500_000);
    const transfer = new DataTransfer();
    transfer.items.add(new File([padding, task], "large.pddl"));
    input.files = transfer.files;
    input.dispatchEvent(new Event("change"));
  }, joined(pddl.weak));
  await button(page, "Solve").click();
  await expectVerdict(page, "weak");
  await expect(page.getByText("too large to edit")).toBeVisible();

  await expect(await savedWork(page)).toContainText("large.pddl");
  await page.reload();
  await expectVerdict(page, "weak");
});
