// The rounds of the cyclic phase in words: what each is called, and why it lost a set.

import type { JSX } from "preact";

import type { Loss, LossOutcome, Phase } from "../../engine";
import { count } from "../../ui";
import { Action, Atoms, Mutex, outcomeAmong, SetLink } from "./names";

/** Whose sets these are, such as "the weak phase" or "round 2". */
export function homeName({ phase, round }: { phase: Phase; round: number }): string {
  if (phase !== "cyclic") return `the ${phase} phase`;
  return round === 0 ? "the cyclic forward guide" : `round ${count(round)}`;
}

/** The region inside which a round grows. */
export function outerName(round: number): string {
  return round === 1 ? "the weak region" : `the region of round ${count(round - 1)}`;
}

function which(outcome: LossOutcome): string {
  return outcome.outcome_count === 1 ? "the outcome" : outcomeAmong(outcome, outcome.outcome_count);
}

/** Completes "It is lost:", with its full stop. */
export function WhyLost({ loss, most }: { loss: Loss; most?: number }): JSX.Element {
  const { set, round, cause } = loss;
  const action = set.action && <Action name={set.action} />;
  switch (cause?.kind) {
    case "leaves":
      return (
        <>
          for {action}, {which(cause.outcome)} leads to{" "}
          <Atoms atoms={cause.outcome.after} most={most} />, which is not within {outerName(round)}.
        </>
      );
    case "unfair":
      return (
        <>
          {action} is unfair, and {which(cause.outcome)} leads to{" "}
          <Atoms atoms={cause.outcome.after} most={most} />, which the round never reached.
        </>
      );
    case "stalls":
      return (
        <>
          {action} made progress by way of <SetLink set={cause.witness} most={most} />, which is
          lost too.
        </>
      );
    case "mutex":
      return (
        <>
          <Mutex first={cause.first} second={cause.second} />.
        </>
      );
    case undefined:
      return <>the round selected no subset of it.</>;
  }
}
