// The built site on a plain static host.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { serve } from "../../pkg/dist/serve.js";
import { sas } from "../tasks.js";
import {
  button,
  editor,
  expect,
  expectActivity,
  openExample,
  solveFiles,
  test,
  visit,
} from "./helpers.js";

const SITE = join(import.meta.dirname, "../../www/dist");

test.use({ newcomer: true });

test("the first load is under 1.5 MB compressed", async ({ page }) => {
  const paths = new Set(["/index.html"]);
  page.on("request", (request) => paths.add(new URL(request.url()).pathname));
  await visit(page);
  await expect(page.getByTestId("picture").getByRole("option").first()).toBeVisible();
  await page.waitForLoadState("networkidle");
  const files = [...paths].filter((path) => /\.\w+$/.test(path));
  expect(files.some((path) => path.endsWith(".wasm"))).toBe(true);
  const sizes = files.map((path) => gzipSync(readFileSync(join(SITE, path)), { level: 9 }).length);
  const total = sizes.reduce((sum, size) => sum + size);
  const share = (ending) =>
    sizes.filter((_, at) => files[at].endsWith(ending)).reduce((sum, size) => sum + size, 0);
  console.log(
    `The first load is ${total} bytes in gzip: ${share(".js")} of JS, ${share(".css")} of CSS.`,
  );
  expect(total).toBeLessThan(1_500_000);
});

test("the notices name what is bundled", () => {
  const notices = readFileSync(join(SITE, "notices.txt"), "utf8");
  for (const name of ["preact", "@codemirror/view", "comlink", "serde_json", "wasm-bindgen"]) {
    expect(notices).toMatch(new RegExp(`^${name} \\d.*\\n\\n\\s*\\S`, "m"));
  }
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("under a sub-path, the page works offline and picks up a new release", async ({ page }) => {
    const host = test.info().outputPath("host");
    const site = join(host, "course/week 3");
    cpSync(SITE, site, { recursive: true });
    let server = await serve(host, 0);
    const { port } = server.address();
    const goOffline = () => new Promise((done) => server.close(done).closeAllConnections());

    await visit(page, `http://127.0.0.1:${port}/course/week 3/`);
    await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
    await goOffline();
    await page.reload();
    await solveFiles(page, sas.weak, "weak");
    await page.getByRole("tab", { name: "Play", exact: true }).click();
    await expect(page.getByTestId("stage")).toBeVisible();
    await button(page, "Task").click();
    await expect(editor(page)).toContainText("begin_version");
    await openExample(page, "Beam walk");
    await button(page, "Lessons").click();
    await expect(page.locator(".lesson-panel-body > *").first()).toBeVisible();
    await expect(page.getByRole("alert")).toHaveCount(0);

    const rewrite = (file, old, text) =>
      writeFileSync(join(site, file), readFileSync(join(site, file), "utf8").replace(old, text));
    rewrite("index.html", /<title>.*<\/title>/, "<title>A new release</title>");
    rewrite("service-worker.js", /"version":"\w+"/, '"version":"next"');
    server = await serve(host, port);
    await page.reload();
    await expect(page).toHaveTitle("A new release");
    await page.evaluate(async () => {
      const registration = await navigator.serviceWorker.ready;
      await registration.update();
      while (registration.installing || registration.waiting) {
        await new Promise((resume) => setTimeout(resume, 20));
      }
    });
    await goOffline();
    await page.reload();
    await expect(page).toHaveTitle("A new release");
    await expectActivity(page, "done");
  });
});
