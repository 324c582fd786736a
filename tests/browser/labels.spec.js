// The names that a task gives to outcomes, wherever the page names one.

import { button, expect, expectAccessible, open, solveFiles, test } from "./helpers.js";
import { position, showTool } from "./lab-helpers.js";

/** A knock is answered or not. The task is strong if there is a key under the mat. */
function door(init) {
  const text = `(define (domain door) (:predicates (knocked) (open) (quiet) (key) (inside))
    (:action knock :precondition (not (knocked))
      :effect (labeled-oneof reply
        (outcome answered (and (knocked) (open)))
        (outcome ignored (and (knocked) (quiet)))))
    (:action enter :precondition (open) :effect (inside))
    (:action unlock :precondition (and (quiet) (key)) :effect (inside)))
    (define (problem visit) (:domain door) (:init ${init}) (:goal (inside)))`;
  return [{ name: "door.pddl", text }];
}

test("labels name the outcomes of a strong task in Watch, Play and Why?", async ({ page }) => {
  await open(page);
  await solveFiles(page, door("(key)"), "strong");
  await expect(page.locator(".story .caption")).toContainText(["“answered”", "“ignored”"]);
  await showTool(page, "Derivation");
  await expect(page.getByTestId("picture")).toContainText(/“answered”.*“ignored”/);
  await expect(page.locator(".view")).not.toContainText(/outcome \d/);

  await showTool(page, "Play");
  const outcomes = page.getByRole("group", { name: "Outcomes" }).getByRole("button");
  await expect(outcomes).toContainText(["answered", "ignored"]);
  await outcomes.first().click();
  const history = page.getByRole("region", { name: "History" });
  await expect(history).toContainText("(knock) answered");
  await button(page, "Undo").click();
  await outcomes.filter({ hasText: "ignored" }).click();
  await expect(history.locator(".branch")).toHaveText("Branch: (knock) answered");
  await expectAccessible(page);

  await button(page, "Why?").click();
  await expect(page.getByRole("article")).toContainText("(knock) answered");
});

test("labels name the outcome that a weak task hopes for, and the one it fears", async ({
  page,
}) => {
  await open(page);
  await solveFiles(page, door(""), "weak", "Paper");
  await showTool(page, "Derivation");
  await expect(page.getByTestId("picture")).toContainText("outcome “answered”");
  // The last selection of the weak phase, which the rounds follow.
  await position(page).fill("0");
  await button(page, "Speed and jumps").click();
  await button(page, "Next phase change").click();
  await expect(page.getByTestId("story")).toContainText("The weak phase starts");
  await button(page, "Next phase change").click();
  await expect(page.getByTestId("story")).toContainText("Round 1 starts");
  await button(page, "Previous iteration").click();
  await expect(page.getByTestId("story")).toContainText("if outcome “answered” happens.");

  await button(page, "Why?").click();
  for (const [name, label] of [
    ["The agent wins", "answered"],
    ["The environment wins", "ignored"],
    ["Other actions", "ignored"],
  ]) {
    await expect(page.getByRole("region", { name })).toContainText(label);
  }
});
