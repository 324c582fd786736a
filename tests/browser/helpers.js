import { execFileSync } from "node:child_process";

import AxeBuilder from "@axe-core/playwright";
import { expect, test as base } from "@playwright/test";

export { expect };

/** Collects what must never happen: an uncaught error, a breach of the policy, another host. */
export function watchForFaults(page) {
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack || error.message));
  page.on("console", (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
  });
  page.on("request", (request) => {
    if (!/^(blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url())) faults.push(request.url());
  });
  return faults;
}

export const test = base.extend({
  /** Most tests are of a reader who keeps the task panel open. */
  newcomer: [false, { option: true }],
  storageState: ({ baseURL, newcomer }, use) => {
    const localStorage = newcomer ? [] : [{ name: "fondant.task-panel", value: "open" }];
    return use({ cookies: [], origins: [{ origin: new URL(baseURL).origin, localStorage }] });
  },
  page: async ({ page }, use) => {
    const faults = watchForFaults(page);
    await use(page);
    expect(faults).toEqual([]);
  },
  /** Opens an address in a browser that has never seen the page. */
  openElsewhere: async ({ browser }, use) => {
    const opened = [];
    await use(async (address) => {
      const page = await browser.newPage();
      opened.push({ page, faults: watchForFaults(page) });
      await page.goto(address);
      return page;
    });
    for (const { page, faults } of opened) {
      await page.close();
      expect(faults).toEqual([]);
    }
  },
});

export const verdict = (page) => page.getByTestId("verdict");
export const editor = (page) => page.getByTestId("editor").locator(".cm-content");
export const button = (page, name) => page.getByRole("button", { name, exact: true });

export async function expectVerdict(page, expected) {
  await expect(verdict(page)).toHaveAttribute("data-verdict", expected);
}

/** Runs one of the examples to its end. */
export async function openExample(page, title) {
  await button(page, "Examples").click();
  await page.getByRole("menuitem", { name: title }).click();
  await expectActivity(page, "done");
}

/** One of preparing, running, paused, done, stopped and failed. */
export async function expectActivity(page, expected) {
  await expect(verdict(page)).toHaveAttribute("data-activity", expected);
}

/** Opens the page, and waits until its example is solved. */
export async function visit(page, address = "./") {
  await page.goto(address);
  await expectActivity(page, "done");
}

/** The same, and from the first screen goes on to the lattice, where other tasks then open too. */
export async function open(page, address = "./") {
  await visit(page, address);
  if (!(await page.getByRole("region", { name: "Welcome" }).isVisible())) return;
  for (const name of ["Watch", "Lattice"]) {
    await page.getByRole("tab", { name, exact: true }).dispatchEvent("click");
  }
}

/** Opens the page in a browser where an earlier release saved this. */
export async function openWithOldWork(page, text) {
  await page.goto("./notices.txt");
  await page.evaluate((saved) => localStorage.setItem("fondant.work", saved), text);
  await page.goto("./");
}

/** Each file has a name, and a text or a buffer. */
export async function pickFiles(page, files) {
  const payloads = files.map(({ name, text, buffer = Buffer.from(text) }) => {
    return { name, mimeType: "text/plain", buffer };
  });
  await page.locator("input[type=file]").setInputFiles(payloads);
}

/** Waits until the files that were picked have been opened, or refused. */
export async function arrived(page) {
  await expect(page.locator(".app")).toHaveAttribute("aria-busy", "false");
}

/**
 * As an outside script does it. With `expected`, waits for that verdict and the end of the run.
 * A task opens with the default options, so a strategy is chosen after that.
 */
export async function solveFiles(page, files, expected, strategy) {
  await pickFiles(page, files);
  if (strategy) {
    await arrived(page);
    await page.getByRole("radio", { name: strategy }).click();
  }
  await page.getByRole("button", { name: "Solve" }).click();
  if (!expected) return;
  await expectVerdict(page, expected);
  await expectActivity(page, "done");
}

/** Pastes over all the text of the active file. */
export async function paste(page, text) {
  await editor(page).press("ControlOrMeta+a");
  await editor(page).evaluate((element, pasted) => {
    const event = new Event("paste", { bubbles: true, cancelable: true });
    event.clipboardData = { getData: (type) => (type === "text/plain" ? pasted : "") };
    element.dispatchEvent(event);
  }, text);
}

/** Types a comment at the top of the active file. */
export async function typeNote(page, note) {
  await editor(page).press("ControlOrMeta+Home");
  await page.keyboard.type(`; ${note}`);
  await page.keyboard.press("Enter");
}

/** Opens My work, and returns its rows. */
export async function savedWork(page) {
  const list = page.getByRole("dialog", { name: "My work" });
  if (!(await list.isVisible())) await button(page, "My work").click();
  return list.getByRole("listitem");
}

/** Presses Share, and returns the link. */
export async function share(page) {
  await page.getByRole("button", { name: "Share" }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await expect(page).toHaveURL(link);
  await page.keyboard.press("Escape");
  return link;
}

/** Does `act`, and returns the name and the text of the file that it downloads. */
export async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  const chunks = await (await download.createReadStream()).toArray();
  return { name: download.suggestedFilename(), text: Buffer.concat(chunks).toString() };
}

/** Exports everything as one file, and returns its content. */
export async function workFile(page) {
  await button(page, "Export").click();
  const item = page.getByRole("menuitem", { name: "Everything, as one file" });
  return JSON.parse((await downloaded(page, () => item.click())).text);
}

/** The themes take turns. Each test counts for itself, so that no other changes what it checks. */
const axeRuns = new Map();

function themesToCheck() {
  const themes = ["dark", "light"];
  if (process.env.FONDANT_LONG) return themes;
  const { testId, title } = test.info();
  axeRuns.set(testId, (axeRuns.get(testId) ?? title.length) + 1);
  return [themes[axeRuns.get(testId) % 2]];
}

/** axe finds nothing serious or critical, in one theme, or with `FONDANT_LONG` in both. */
export async function expectAccessible(page) {
  for (const colorScheme of themesToCheck()) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    const { violations } = await new AxeBuilder({ page })
      .options({ resultTypes: ["violations"], preload: false })
      .setLegacyMode()
      .analyze();
    const grave = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
    const found = grave.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect(found, `in the ${colorScheme} theme`).toEqual([]);
  }
  await page.emulateMedia({ colorScheme: "light" });
}

/** `npm test` has just built the command, and says where it is. */
export function command() {
  if (process.env.FONDANT_COMMAND) return process.env.FONDANT_COMMAND;
  execFileSync("cargo", ["build", "--locked"]);
  return `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/fondant`;
}
