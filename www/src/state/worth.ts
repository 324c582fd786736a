// What a run's figures say, in words.

import type { Figures, Run, TaskSummary } from "../engine";
import { chanceText, percent } from "../ui";

/** Null if nothing is known. */
export function policyChance({ chance, chance_is_partial, chance_bound }: Figures): string | null {
  if (chance === null || (chance === 0 && chance_is_partial && chance_bound === 1)) return null;
  return chanceText({ least: chance, most: chance_is_partial ? chance_bound : chance });
}

/** What the figures take for granted, as the start of a sentence that goes on after a comma. */
export function premises({ odds_assumed, unfair }: TaskSummary): string {
  const parts = [odds_assumed && "even odds assumed", unfair && "unfair actions at their worst"];
  return parts.some(Boolean) ? `With ${parts.filter(Boolean).join(" and ")}` : "";
}

/** For a weak verdict. Null if the chance is not known. */
export function weakSentence(run: Run): string | null {
  const [status, task] = [run.status.value, run.task.value];
  if (!status || !task) return null;
  const { figures } = status.worth;
  // A double may have no room for how near a weak chance is to 0 or 1.
  const [least, most] = [task.unfair ? 0 : 1e-12, status.solution === "strong" ? 1 : 1 - 1e-12];
  const open = (chance: number): number => Math.max(least, Math.min(chance, most));
  const isBest = figures.chance === figures.chance_bound;
  const exact = figures.chance !== null && (isBest || !figures.chance_is_partial);
  const share = exact ? percent(open(figures.chance ?? 0)) : policyChance(figures);
  if (share === null) return null;
  const start = premises(task) ? `${premises(task)}, the` : "The";
  const wins = `${start} policy wins ${share} of plays`;
  if (isBest) return `${wins}, and no policy does better.`;
  const bound = percent(figures.chance_bound, Math.ceil);
  const rest =
    bound === "100%" ? ". A better one is not ruled out." : `, and none wins more than ${bound}.`;
  return wins + rest;
}

/** The policy's chance, once it will not rise. */
export function finalChance(run: Run): number | undefined {
  const { chance, chance_bound } = run.status.value?.worth.figures ?? {};
  return run.over.value || chance === chance_bound ? (chance ?? undefined) : undefined;
}
