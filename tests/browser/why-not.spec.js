import {
  button,
  editor,
  expect,
  expectAccessible,
  open,
  share,
  solveFiles,
  test,
} from "./helpers.js";

const DOMAIN = `(define (domain d) (:predicates (car ?t) (road ?a ?b) (spare ?t) (whole) (wings))
  (:action drive :parameters (?a ?b)
    :precondition (and (car ?a) (road ?a ?b) (whole))
    :effect (and (not (car ?a)) (car ?b) (oneof (and) (not (whole)))))
  (:action mend :parameters (?t) :precondition (and (car ?t) (spare ?t))
    :effect (and (not (spare ?t)) (whole)))
  (:action fly :precondition (wings) :effect (and (not (wings)) (whole))))`;

/** The short road has no spare tyre, and the long one has two. */
function roads(init = "(road home short) (road home far)") {
  const text = `(define (problem p) (:domain d) (:objects home short far near inn)
  (:init (car home) (whole) (spare far) (spare near) ${init}
    (road short inn) (road far near) (road near inn))
  (:goal (car inn)))`;
  return [
    { name: "domain.pddl", text: DOMAIN },
    { name: "problem.pddl", text },
  ];
}

const tab = (page, name) => page.getByRole("tab", { name, exact: true }).click();

test("a goal is followed to the missing fact, and each name to its line", async ({ page }) => {
  await open(page);
  await solveFiles(page, roads(""), "losing");
  await button(page, "Why?").click();
  const obstacle = page.getByRole("region", { name: "The obstacle" });
  const steps = obstacle.locator(".trail > li");
  await expect(obstacle).toContainText(/The goal needs \(car inn\) line\s4, which never holds/);
  await expect(steps).toContainText([
    /\(drive short inn\).* would add it, but needs \(car short\)/,
    /\(car short\) does not hold/,
    /No fact \(road \?a short\) holds at the start.*no action can add it/,
  ]);
  await obstacle.getByRole("button", { name: "(car near)" }).click();
  await expect(steps.last()).toContainText("(road ?a far)");
  await expect(steps).toHaveCount(4);

  await steps.nth(2).getByRole("button", { name: "domain.pddl, line 3" }).click();
  await expect(editor(page)).toBeFocused();
  await page.keyboard.insertText("HERE");
  await expect(editor(page)).toContainText("(and (car ?a) HERE (whole))");
});

test("the short road fails by one outcome, and an idle action is named", async ({
  page,
  openElsewhere,
}) => {
  await open(page);
  await solveFiles(page, roads(), "strong");
  await button(page, "Why?").click();
  const objection = page.getByTestId("objection");
  await expect(objection).toContainText(
    /\(drive home short\).*gives up the guarantee.*spoils it.*−\s\(whole\).*losing.*No action applies/,
  );
  const idle = page.getByRole("region", { name: "Actions that can never apply" });
  await idle.locator("summary").press("Enter");
  await expect(idle).toContainText(/1 action can never apply.*\(fly\).*needs \(wings\)/);
  await page.setViewportSize({ width: 390, height: 844 });
  await expectAccessible(page);

  await button(page, "Back to the play").click();
  await page.locator(".outcome", { hasText: "whole" }).click();
  await page.getByText("Why not another action?").click();
  await page.getByRole("searchbox", { name: "Search all actions" }).fill("drive far");
  await page.locator(".contender", { hasText: "(drive far near)" }).click();
  const other = await openElsewhere(await share(page));
  await expect(other.getByTestId("objection")).toHaveText(
    "(drive far near) does not apply here: it lacks (whole).",
  );
});

test("a regression fails by a deleted atom, a missing witness or a mutex", async ({ page }) => {
  await open(page);
  await solveFiles(page, roads(), "strong");
  await tab(page, "Policy");
  await page.getByRole("option", { name: "(drive near inn)" }).click();
  await page.getByText("Why not another regression?").click();
  const hindrance = page.getByTestId("hindrance");
  const ask = (words) => page.getByRole("searchbox", { name: "Search all actions" }).fill(words);
  await ask("mend far");
  await expect(hindrance).toContainText(/no reachable state has both .*\(car far\)/);
  await ask("drive near inn");
  await expect(hindrance).toContainText(/Outcome 1 deletes \(car near\).*no outcome brings/);
  await ask("drive far near");
  await expect(hindrance).toContainText(/Outcome 2 deletes \(whole\).*gives nothing new/);

  await tab(page, "Matrix");
  await page.getByRole("spinbutton", { name: "Iteration", exact: true }).fill("0");
  await page.getByText("Why not another regression?").click();
  await ask("drive far near");
  await expect(hindrance).toContainText(
    /has no witness for outcome 2.*the outcome deletes \(whole\)/,
  );
  await expectAccessible(page);
});
