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
      const added = in_window ? ", with the depth added by an open depth window" : "";
      const least = `It was the least in the pool by the key “${key}”${added}.`;
      if (chooser.index === 0) return ["Least key", least];
      return [
        `Turn of key ${chooser.index + 1}`,
        `Keys take turns, since no one key suits every task. ${least}`,
      ];
    }
    case "early_stop":
      return [
        "Taken first",
        "It covers the state in question, so it went ahead of the whole pool.",
      ];
    case "guide":
      return [
        phase === "cyclic" ? "Forward guide" : "Forward search",
        phase === "cyclic"
          ? "A forward search from a real state found a group of sets that no outcome leaves, each with a way to the goal. They are selected one by one, and count once all are in."
          : "A forward search from a real state, by the guide or a scout, found a way into the antichain, and proposed this set. It is an ordinary regression, so it is as sound as any other.",
      ];
    case "hand":
      return ["Picked by hand", "It was picked by hand. Any order of selection is sound."];
  }
}
