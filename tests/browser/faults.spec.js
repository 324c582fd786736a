// Each fault gets a clear message, the text is kept, and the next run works.

import { endless, joined, sas } from "../tasks.js";
import {
  button,
  downloaded,
  editor,
  expect,
  expectActivity,
  expectVerdict,
  open,
  solveFiles,
  test,
  verdict,
} from "./helpers.js";

const reason = (page) => page.getByTestId("verdict-reason");

function task(domain, problem = "(:goal (done))") {
  const text = `(define (domain d) ${domain}) (define (problem p) (:domain d) ${problem})`;
  return [{ name: "task.pddl", text }];
}

function times(count, write) {
  return Array.from({ length: count }, (_, index) => write(index)).join(" ");
}

async function limitMemory(page, mebibytes) {
  await button(page, "Options").click();
  await page.getByRole("spinbutton", { name: "Memory limit" }).fill(String(mebibytes));
  await page.keyboard.press("Tab");
  await button(page, "Options").press("Escape");
}

test("a worker that crashes", async ({ page }) => {
  await open(page);
  await solveFiles(page, endless);
  await expectActivity(page, "running");
  // The module reads the clock as it works, so this unwinds it in mid-step as a panic's trap does.
  const trap = () => {
    const now = performance.now.bind(performance);
    performance.now = () => {
      if (/wasm/.test(new Error().stack)) throw new WebAssembly.RuntimeError("unreachable");
      return now();
    };
  };
  for (const worker of page.workers()) await worker.evaluate(trap).catch(() => {});
  await expect(verdict(page)).toHaveText("Crashed");
  await expect(reason(page)).toContainText("Your text is kept");
  await expect(editor(page)).toContainText("(domain counter)");
  await solveFiles(page, sas.weak, "weak");
});

test("a run that needs too much memory, in the search or in grounding", async ({ page }) => {
  await open(page);
  await limitMemory(page, 16);
  const wide = task(
    `(:predicates (done) (seen ?a ?b ?c))
     (:action look :parameters (?a ?b ?c) :effect (seen ?a ?b ?c))
     (:action end :parameters (?a ?b ?c) :precondition (seen ?a ?b ?c) :effect (done))`,
    `(:objects ${times(60, (i) => `o${i}`)}) (:goal (done))`,
  );
  for (const [files, activity] of [
    [endless, "stopped"],
    [wide, "failed"],
  ]) {
    await solveFiles(page, files);
    await expectActivity(page, activity);
    await expectVerdict(page, "unknown");
    await expect(reason(page)).toContainText("more than the 16 MiB of memory");
    await expect(editor(page)).toContainText("(define (domain");
  }
  await solveFiles(page, sas.weak, "weak");
});

test("inputs past a limit are refused by name or solved, within 512 MiB", async ({ page }) => {
  await open(page);
  await limitMemory(page, 512);
  const deep = task("(:predicates (done))", `(:goal ${"(and ".repeat(1e5)}${")".repeat(1e5)})`);
  const huge = [
    { name: "huge.sas", text: joined(sas.weak).replace("-1\n5\n", "-1\n4000000000\n") },
  ];
  const product = task(
    `(:predicates (done) ${times(40, (i) => `(a${i}) (b${i})`)})
     (:action toss :effect (and (done) ${times(40, (i) => `(oneof (a${i}) (b${i}))`)}))`,
  );
  for (const files of [deep, huge, product]) {
    await solveFiles(page, files);
    await expect(reason(page)).toContainText(/past the limit of|The goal is reached/);
  }
});

test("a module that cannot be fetched", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }));
  await page.goto("./");
  await expect(reason(page)).toContainText("could not be loaded: the server answered 503");
  await page.unrouteAll();
  await solveFiles(page, sas.weak, "weak");
});

const STORAGE_FAULTS = {
  full: () => {
    Storage.prototype.setItem = IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  },
  blocked: () => {
    for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("", "SecurityError");
        },
      });
    }
  },
};

for (const [fault, cause] of Object.entries(STORAGE_FAULTS)) {
  test(`storage that is ${fault}`, async ({ page }) => {
    await page.addInitScript(cause);
    await open(page);
    await solveFiles(page, sas.weak, "weak");
    await expect(page.getByRole("alert")).toContainText(`storage is ${fault}`);
    const file = await downloaded(page, () => button(page, "Save it as a file").click());
    expect(JSON.parse(file.text).sources).toEqual(sas.weak);
  });
}

test("saved work from a newer version is left as it is", async ({ page }) => {
  const newer = JSON.stringify({ work: { fondant: 99 } });
  await page.goto("./notices.txt");
  await page.evaluate((saved) => localStorage.setItem("fondant.work", saved), newer);
  await open(page);
  await expect(page.getByRole("alert")).toContainText("newer version");
  await solveFiles(page, sas.weak, "weak");
  await page.reload();
  await expectVerdict(page, "weak");
  expect(await page.evaluate(() => localStorage.getItem("fondant.work"))).toBe(newer);
});

test("a browser without what the page needs", async ({ page }) => {
  await page.addInitScript(() => {
    const lacking = location.search.slice(1);
    if (lacking === "SIMD") WebAssembly.validate = () => false;
    else if (lacking === "module")
      window.Worker = class {
        terminate() {}
      };
    else delete window[lacking];
  });
  for (const lacking of ["WebAssembly", "SIMD", "Worker", "module"]) {
    await page.goto(`./?${lacking}`);
    await expect(page.getByRole("alert")).toContainText(new RegExp(`Fondant needs .*${lacking}`));
  }
});

test("names that look like markup stay text, and the policy forbids the rest", async ({ page }) => {
  await open(page);
  const name = "<img/src=x>&amp";
  const [{ text }] = task(
    `(:predicates (done)) (:action a :precondition (${name}) :effect (done))`,
  );
  await solveFiles(page, [{ name: `<b>${name}`, text }]);
  await expect(reason(page)).toContainText(`<b>${name}:1:`);
  await expect(page.getByTestId("diagnostics").locator("code").first()).toHaveText(name);
  // The editor puts an empty image of its own beside a placeholder.
  await expect(page.locator("main").locator("img:not(.cm-widgetBuffer), b")).toHaveCount(0);

  const policy = page.locator("meta[http-equiv=Content-Security-Policy]");
  await expect(policy).toHaveAttribute("content", /^default-src 'none';/);
  await expect(policy).not.toHaveAttribute("content", /'unsafe-|\*|https?:/);
});
