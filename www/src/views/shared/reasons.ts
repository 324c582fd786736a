// Why a set was selected, and the value of its key, in words.

import type { ChoiceReason } from "../../engine";

export function keyText(value: number): string {
  if (!Number.isFinite(value)) return `${value < 0 ? "−" : ""}∞`;
  return String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(6)));
}

/** Why this set was selected, and no other: a few words, and a sentence. */
export function choiceReason({ chooser, phase, key, in_window }: ChoiceReason): [string, string] {
  switch (chooser.kind) {
    case "key": {
      const added = in_window ? ", with its depth added for now to favour sets near the goal" : "";
      const least = `Of the sets in the pool, it had the lowest value of the key “${key}”${added}.`;
      if (chooser.index === 0) return ["Least key", least];
      return [
        `Turn of key ${chooser.index + 1}`,
        `The planner switches between several keys, since no single key suits every task. ${least}`,
      ];
    }
    case "early_stop":
      return [
        "Taken first",
        "It holds in the state that the planner was solving, so it was selected at once.",
      ];
    case "guide":
      return [
        phase === "cyclic" ? "Forward guide" : "Forward search",
        phase === "cyclic"
          ? "A forward search from a reachable state found a group of sets. No outcome leads out of the group, and each set has a way to the goal. They become instructions once all are selected."
          : "A forward search from a reachable state found a path to a state that is already covered, and suggested this set on the way. The set was then built by regression, like any other.",
      ];
    case "hand":
      return [
        "Picked by hand",
        "It was picked by hand. The order of selection never changes the verdict.",
      ];
  }
}
