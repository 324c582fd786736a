// Chances in the page: beside the verdict, in Play, and for a policy that was improved.

import {
  button,
  expect,
  expectAccessible,
  expectActivity,
  openExample,
  share,
  test,
  verdict,
  visit,
} from "./helpers.js";
import { linkTo, workIn } from "./links.js";

const BEST = 14 / 17;
const tab = (page, name) => page.getByRole("tab", { name, exact: true });
const radio = (page, name) => page.getByRole("radio", { name, exact: true });
const reason = (page) => page.getByTestId("verdict-reason");
const chance = async (page) => Number(await verdict(page).getAttribute("data-chance"));

/** Keeps the worker that opened the latest run, so that a test can ask it as the page does. */
function keepWorker() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message?.path?.[0] === "open") window.runWorker = this;
    post.call(this, message, ...rest);
  };
}

/** For each seed, the play of "Play to the end": its steps, and what the last of them made true. */
function playFromSeeds(seeds) {
  const value = Array.from({ length: seeds }, (_, seed) => {
    return { name: "random_play", args: [[], seed] };
  });
  return new Promise((resolve) => {
    window.runWorker.addEventListener("message", ({ data }) => {
      if (data.id !== "plays") return;
      resolve(data.value.replies.map(({ answer }) => [answer.length, answer.at(-1).makes]));
    });
    const argumentList = [{ type: "RAW", value }];
    window.runWorker.postMessage({ id: "plays", type: "APPLY", path: ["query"], argumentList });
  });
}

test("the lake shows its chance, random plays agree with it, and its link reopens", async ({
  page,
  openElsewhere,
}) => {
  await page.addInitScript(keepWorker);
  await visit(page);
  await openExample(page, "Frozen lake");
  await expect(reason(page)).toContainText("wins 82% of plays, and no policy does better.");
  expect(await chance(page)).toBeCloseTo(BEST, 9);

  await tab(page, "Policy").click();
  await page.getByRole("option", { name: /^\(west y4 x1\)/ }).click();
  await expect(page.getByRole("region", { name: "Instruction" })).toContainText("(you y4 x1)");
  await tab(page, "Matrix").click();
  await button(page, "Improved later").click();
  await expect(page.getByTestId("changes")).toContainText(/Of the 11 states .* in [1-9]/);
  await page.keyboard.press("Escape");

  await tab(page, "Play").click();
  await expect(page.getByTestId("decision")).toContainText("(west y4 x1)");
  await expect(page.locator(".outcome .odds")).toHaveText([/67%.*82%/, /33%.*82%/]);
  await radio(page, "Random").click();
  await button(page, "Compare policies").click();
  await expect(page.getByTestId("scores").locator("td:nth-child(2)")).toHaveText([
    "82%",
    "25%",
    "6.5%",
  ]);
  await expectAccessible(page);
  await button(page, "Play to the end").click();
  await expect(page.getByTestId("stage")).not.toHaveAttribute("data-step", "0");

  const plays = await page.evaluate(playFromSeeds, 2000);
  await expect(page.getByTestId("stage")).toHaveAttribute("data-step", String(plays[1][0]));
  const wins = plays.filter(([, made]) => made.includes("(you y1 x4)")).length;
  // Three standard deviations.
  expect(Math.abs(wins / 2000 - BEST)).toBeLessThan(3 * Math.sqrt((BEST * (1 - BEST)) / 2000));

  await button(page, "Options").click();
  await radio(page, "Cost").click();
  await page.keyboard.press("Escape");
  await button(page, "Solve").click();
  await expect(page.getByTestId("departures")).toHaveText("optimize cost");
  await expectActivity(page, "done");
  const link = await share(page);
  const other = await openElsewhere(link);
  await expect(other.getByTestId("departures")).toHaveText("optimize cost");
  await expectActivity(other, "done");
  expect(await chance(other)).toBeCloseTo(BEST, 9);

  // Work from before the option ran without improving, and still does.
  const work = workIn(link);
  delete work.options.optimize;
  await other.evaluate((hash) => (location.hash = hash), linkTo(work).slice(2));
  await expect(other.getByTestId("departures")).toHaveText("optimize none");
  await expect(reason(other)).toContainText("A better one is not ruled out.");
  await expect.poll(() => chance(other)).toBeLessThan(0.5);
});
