import type { Source } from "../engine";
import { lamplighter } from "./lamplighter";

export interface Example {
  id: string;
  title: string;
  /** One line, for the menu. */
  summary: string;
  sources: Source[];
}

const texts = import.meta.glob<string>("./*/*.{pddl,sas,ltlf}", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** An example whose files are in the folder `id`. */
function written(id: string, title: string, summary: string): Example {
  const folder = `./${id}/`;
  const files = Object.entries(texts).filter(([path]) => path.startsWith(folder));
  const sources = files.map(([path, text]) => ({ name: path.slice(folder.length), text }));
  return { id, title, summary, sources };
}

/** An example whose text is made when it is first wanted. */
function generated(id: string, title: string, summary: string, make: () => Source[]): Example {
  let made: Source[] | undefined;
  return {
    id,
    title,
    summary,
    get sources(): Source[] {
      return (made ??= make());
    },
  };
}

/** The page opens on the first. */
export const examples: Example[] = [
  written("river", "Crossing the river", "Strong: ready for wherever the raft lands."),
  written("dragon", "The dragon's bedtime", "Four facts, so the whole lattice fits the picture."),
  written("magician", "The magician's hat", "Rabbit or dove? Prepare for both."),
  written("campfire", "The campfire", "Small sets replace larger ones."),
  written("cat", "The cat and the basket", "Safe actions can go round in circles."),
  written("socks", "Socks in the dark", "The pigeonhole principle, by conditional effects."),
  written("claw", "The claw machine", "Cyclic: try until it works."),
  written("moat", "The castle moat", "Cyclic: patience beats a gamble."),
  written("rigged", "The rigged machine", "Weak: endless tries, at an unfair action."),
  written("kite", "The kite in the tree", "Weak: the risk shows only in the second round."),
  written("souffle", "The soufflé", "Weak: two tries, and both may sink."),
  written("wedding", "Late for the wedding", "Weak at first, and strong with a little luck."),
  written("busker", "The busker", "Losing: no luck is enough."),
  written("watchman", "The watchman's patrol", "A temporal goal, which needs memory."),
  written("snack", "The midnight snack", "Weak: best effort under a rule that must hold."),
  written("canal", "The canal lock", "In SAS+, with a mutex group."),
  written("orchestra", "Tuning up", "A dozen iterations or hundreds, by the order of selection."),
  written("lighthouse", "The lighthouse", "A tempting dead end, on which a key wanders."),
  generated("lamplighter", "The lamplighter", "Large: more than 10⁴⁷ states.", () =>
    lamplighter(100),
  ),
];
