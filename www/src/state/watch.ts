// How a run is watched, besides the iteration and the selection. All of it goes into links, and a
// lesson can drive the views by setting these signals.

import { batch, computed } from "@preact/signals";
import * as v from "valibot";

import type { SetId } from "../engine";
import { persisted } from "./persisted";
import { cramped, embedded, low, narrow, presenting } from "./preferences";
import { u32 } from "./schema";
import { lessonsOpen, selection, view } from "./store";
import { isTaught } from "./words";

const page = { scope: "page" } as const;

export const LONGEST_SEARCH = 200;
/** In iterations a second. */
export const SPEEDS = { least: 0.25, most: 65_536 };

/** Work that names no picture shows the lattice. A task that is opened gets one that suits it. */
export const picture = persisted(
  "watch.picture",
  v.picklist(["lattice", "derivation", "states", "world"]),
  "lattice",
  page,
);
/** What the column beside the picture lists. */
export const panel = persisted("watch.panel", v.picklist(["sets", "step", "ranks"]), "sets", page);
/** Whether the picture takes the room of that column and of the formula. With null, if it needs to. */
export const enlarged = persisted("watch.enlarged", v.nullable(v.boolean()), null, page);
/** A lesson speaks of the lists, and a slide was composed with them. */
export const isEnlarged = computed(
  () =>
    presenting.value ||
    !isTaught("antichain") ||
    (!narrow.value && (enlarged.value ?? (cramped.value && !lessonsOpen.value && !embedded.value))),
);
/** Whether the reader has unfolded the formula, where it is folded to give the picture room. */
export const formulaUnfolded = persisted("watch.formula", v.boolean(), false, page);
/** A scene is the formula as a picture. */
export const formulaFolds = computed(
  () => picture.value === "world" || (low.value && !lessonsOpen.value && !embedded.value),
);
export const showsFormula = computed(
  () => !isEnlarged.value && (formulaUnfolded.value || !formulaFolds.value),
);
export const speed = persisted(
  "watch.speed",
  v.pipe(v.number(), v.minValue(SPEEDS.least), v.maxValue(SPEEDS.most)),
  1,
  page,
);
export const showWitnesses = persisted("watch.witnesses", v.boolean(), true, page);
/** Whether the lattice also has sets that the run never selects. */
export const showCandidates = persisted("watch.candidates", v.boolean(), true, page);

/** Whether sets that violate a mutex are named, or mere dots. With null, named in a small lattice. */
export const violationsNamed = persisted("watch.violations", v.nullable(v.boolean()), null, page);

export function nameViolations(subsets: number): boolean {
  return violationsNamed.value ?? subsets <= 18;
}

/** With null, the lattice and the lists are those of the phase at work. */
export const phase = persisted(
  "watch.phase",
  v.nullable(v.picklist(["strong", "cyclic", "weak"])),
  null,
);
export const search = persisted(
  "watch.search",
  v.pipe(v.string(), v.maxLength(LONGEST_SEARCH)),
  "",
);
/** Whether the lattice has all subsets, or only the sets seen. With null, all if they are few. */
export const allSubsets = persisted("watch.subsets", v.nullable(v.boolean()), null);
/** The set whose neighbourhood the lattice shows. */
export const around = persisted("watch.around", v.nullable(u32), null);
/** The set that is derived. With null, it is the one that covers the initial state. */
export const derived = persisted("watch.derived", v.nullable(u32), null);
/** Whether the state graph has only the policy's moves. With null, it has all if they fit. */
export const policyOnly = persisted("watch.policy", v.nullable(v.boolean()), null);

/** Whether a large picture goes on past its edges, rather than showing only what fits. */
export const unabridged = persisted("watch.unabridged", v.boolean(), false);

/** A selected node that is not a set of the run, and the set that was selected along with it. */
export const spot = persisted(
  "watch.spot",
  v.nullable(
    v.object({
      kind: v.picklist(["subset", "state", "policy_state"]),
      place: u32,
      set: v.nullable(u32),
    }),
  ),
  null,
);
export type Spot = NonNullable<typeof spot.value>;

/** The spot, unless another view has since selected something else. */
export function selectedSpot(): Spot | null {
  return spot.value?.set === selection.value ? spot.value : null;
}

export function selectSet(set: SetId | null): void {
  batch(() => {
    spot.value = null;
    selection.value = set;
  });
}

export function selectSpot(next: Spot): void {
  batch(() => {
    spot.value = next;
    selection.value = next.set;
  });
}

export function showNeighbourhood(set: SetId): void {
  batch(() => {
    around.value = set;
    picture.value = "lattice";
    view.value = "watch";
  });
}

export function showDerivation(set: SetId): void {
  batch(() => {
    derived.value = set;
    picture.value = "derivation";
    view.value = "watch";
  });
}
