// What becomes of texts that are opened or pasted. The work on screen is never lost to them: they
// complete it, or they begin other work.

import type { Source } from "../engine";
import { departures } from "./options";
import type { Page } from "./page";
import { MAX_FILES } from "./schema";
import { isBlank, isGoal, isSas, kindOf, missingHalf, nameIn } from "./sources";
import { NO_MOMENT, type Work } from "./work";

export const TOO_MANY_FILES = `That is past the limit of ${MAX_FILES} files.`;

/** Other texts for the same work, which stays as it was, beside the new. */
export function revise(page: Page, sources: Source[], more: Partial<Work> = {}): void {
  const work = page.capture();
  const options = { ...page.options.peek(), interventions: [] };
  const unrun = { ...NO_MOMENT, options, nextOptions: null, pausedAt: null, bookmark: undefined };
  page.open({ ...work, ...unrun, solved: true, sources, ...more }, "own", true);
}

/** Unless it `solves`, a task waits for Solve, as one that is typed does. */
export function paste(page: Page, text: string, solves: boolean): void {
  const kind = kindOf(text);
  const name = kind === "sas" ? "task.sas" : kind === "whole" ? "task.pddl" : `${kind}.pddl`;
  const present = page.work.sources.peek();
  const task = [{ name, text }];
  if (missingHalf(task)) openTexts(page, task, solves);
  else if (!sharedNames(present, task).includes(true)) {
    page.openTask(task, "own", true, { solved: solves });
  } else revise(page, [...task, ...present.filter(isGoal)], { solved: solves, activeFile: 0 });
}

/** Throws if they are too many. */
export function openTexts(page: Page, texts: Source[], solved = true): void {
  const present = page.work.sources.peek();
  const [files, goals] = [texts.filter((file) => !isGoal(file)), texts.filter(isGoal)];
  const within = (sources: Source[]): Source[] => {
    if (sources.length > MAX_FILES) throw new Error(TOO_MANY_FILES);
    return sources;
  };
  if (files.length === 0) {
    const task = within([...present.filter((file) => !isGoal(file)), ...goals]);
    return revise(page, task, { isGoalTyped: false });
  }
  const missing = files.length === 1 ? missingHalf(files) : undefined;
  if (!missing) return openWhole(page, within([...files, ...goals]), { solved });

  const other = present.find(({ text }) => kindOf(text) === missing);
  const pairWith = (half: Source): Source[] =>
    missing === "domain" ? [half, ...files] : [...files, half];
  const [isOwn, isAwaited] = [page.held.peek()?.entry.peek().isKept, missingHalf(present)];
  const [wanted, there] = [nameIn(files, "domain"), other && nameIn([other], "domain")];
  // An example's problem is not what the author of a domain means.
  if (other && wanted === there && (missing === "domain" || isOwn)) {
    const keepsGoal = goals.length === 0 && (isAwaited || missing === "problem");
    const task = within([...pairWith(other), ...(keepsGoal ? present.filter(isGoal) : goals)]);
    const activeFile = Number(missing === "domain");
    return isAwaited ? complete(page, task, solved) : openWhole(page, task, { solved, activeFile });
  }

  const task = within([...pairWith({ name: `${missing}.pddl`, text: "" }), ...goals]);
  page.openTask(task, "own", true, { activeFile: task.findIndex(isBlank) });
  if (!other || !isOwn) return;
  const join = (): void => complete(page, [...pairWith(other), ...goals], true);
  page.notices.show({
    tone: "info",
    topic: "files",
    text: `${other.name} was not joined to it: its domain is \`${there}\`, and not \`${wanted}\`.`,
    actions: [{ label: "Join them anyway", run: join }],
    holds: () => page.work.sources.value === task,
  });
}

function complete(page: Page, task: Source[], solves: boolean): void {
  page.edit(task);
  if (solves) page.solve();
}

/** A revised copy keeps what was added to the task here. Options that were chosen are only offered. */
function openWhole(page: Page, task: Source[], more: Partial<Work>): void {
  const { sources, isGoalTyped, wishes, shifts } = page.capture();
  const options = { ...page.options.peek(), interventions: [] };
  const isChosen = ["own", "example"].includes(page.held.peek()?.entry.peek().origin ?? "");
  const isRevised = !sharedNames(sources, task).includes(false);
  const goal = isRevised && isGoalTyped && !task.some(isGoal) ? sources.filter(isGoal) : [];
  const added = isRevised && { wishes, shifts, isGoalTyped: goal.length > 0 };
  page.openTask([...task, ...goal].slice(0, MAX_FILES), "own", true, { ...more, ...added });

  const [chosen, run] = [departures(options, sources).join(" · "), page.run.peek()];
  if (!chosen || !isChosen) return;
  page.notices.show({
    tone: "info",
    topic: "files",
    text: `This task has the default options. The last one had: ${chosen}.`,
    actions: [{ label: "Use those", run: () => page.solve({ options }) }],
    holds: () => page.run.value === run,
  });
}

/** Whether two tasks have one domain, and whether one problem. SAS+ has only its variables to tell. */
function sharedNames(first: Source[], second: Source[]): boolean[] {
  const [ours, theirs] = [first, second].map((task) => {
    const sas = task.find(({ text }) => isSas(text))?.text;
    const variables = sas?.slice(0, sas.lastIndexOf("end_variable"));
    return [variables ?? nameIn(task, "domain"), variables ?? nameIn(task, "problem")];
  });
  return [0, 1].map((at) => ours?.[at] !== undefined && ours[at] === theirs?.[at]);
}
