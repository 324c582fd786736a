import { readFileSync } from "node:fs";

import { button, expect, expectActivity, open, pickFiles, solveFiles } from "./helpers.js";

export const lighthouse = ["domain.pddl", "problem.pddl"].map((name) => {
  return { name, text: readFileSync(`www/src/examples/lighthouse/${name}`, "utf8") };
});

export const keyEditor = (page, phase = "Strong") =>
  page.getByRole("textbox", { name: `${phase} key` });
export const showTool = (page, name) => page.getByRole("tab", { name, exact: true }).click();
export const position = (page) => page.getByRole("spinbutton", { name: "Iteration", exact: true });

export async function expectIterations(page, expected, activity = "done") {
  await expect(page.getByTestId("run-iterations")).toHaveText(String(expected));
  await expectActivity(page, activity);
}

/** Runs the files under the paper's strategy, with the Lab on screen. */
export async function openLab(page, files = lighthouse, verdict = "strong") {
  await open(page);
  await solveFiles(page, files, verdict, "Paper");
  await showTool(page, "Lab");
}

/** As a user does. `fill` selects behind the editor's back, and may type before it has noticed. */
export async function writeKey(page, key) {
  await keyEditor(page).press("ControlOrMeta+A");
  await (key ? page.keyboard.insertText(key) : page.keyboard.press("Backspace"));
}

export async function tryKey(page, key) {
  await writeKey(page, key);
  await button(page, "Try it").click();
}

export const openTrace = (page, text) => pickFiles(page, [{ name: "run.jsonl", text }]);

/** Compare's runs, each with its iterations to the verdict and in all. */
export async function expectRuns(page, runs) {
  await expect(page.getByTestId("rival")).toContainText(runs.map(([name]) => name));
  const figures = runs.flatMap(([, toVerdict, inAll = toVerdict]) => [toVerdict, inAll]);
  await expect(page.getByTestId("iterations")).toHaveText(figures.map(String));
}

export async function addToBatch(page, files) {
  const choosing = page.waitForEvent("filechooser");
  await button(page, "Add files…").click();
  const payloads = files.map(({ name, text }) => {
    return { name, mimeType: "text/plain", buffer: Buffer.from(text) };
  });
  await (await choosing).setFiles(payloads);
}
