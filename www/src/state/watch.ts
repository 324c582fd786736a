// What is selected in a run, and how Watch shares out its room.

import type { SetId } from "../engine";
import { display, isTaught, work } from ".";
import { assign } from "./live";
import type { Spot } from "./work";

/** A lesson speaks of the lists and the formula, and an embedded slide was composed with them. */
function isComposed(): boolean {
  return work.lessonsOpen.value || display.embedded.value;
}

export function isEnlarged(): boolean {
  if (display.presenting.value || !isTaught("antichain")) return true;
  return !display.narrow.value && (work.enlarged.value ?? (display.cramped.value && !isComposed()));
}

/** A scene is the formula as a picture. */
export function formulaFolds(): boolean {
  return work.picture.value === "world" || (display.low.value && !isComposed());
}

export function showsFormula(): boolean {
  return !isEnlarged() && (work.formulaUnfolded.value || !formulaFolds());
}

export function nameViolations(subsets: number): boolean {
  return work.violationsNamed.value ?? subsets <= 18;
}

/** The spot, unless another view has since selected something else. */
export function selectedSpot(): Spot | null {
  return work.spot.value?.set === work.selection.value ? work.spot.value : null;
}

export function selectSet(set: SetId | null): void {
  assign(work, { spot: null, selection: set });
}

export function selectSpot(spot: Spot): void {
  assign(work, { spot, selection: spot.set });
}

export function showNeighbourhood(set: SetId): void {
  assign(work, { around: set, picture: "lattice", view: "watch" });
}

export function showDerivation(set: SetId): void {
  assign(work, { derived: set, picture: "derivation", view: "watch" });
}

/** At the end of the run, when every region is known. */
export function showStateGraph(): void {
  assign(work, { picture: "states", enlarged: true, iteration: null, view: "watch" });
}
