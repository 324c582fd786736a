import type { Options, Source } from "../engine";
import domain from "./river/domain.pddl?raw";
import problem from "./river/problem.pddl?raw";

export interface Example {
  id: string;
  title: string;
  /** One line, for the menu. */
  summary: string;
  sources: Source[];
  options?: Partial<Options>;
}

/** The page opens on the first. */
export const examples: Example[] = [
  {
    id: "river",
    title: "Crossing the river",
    summary: "The current decides where the raft lands, and a strong policy is ready for both.",
    sources: [
      { name: "domain.pddl", text: domain },
      { name: "problem.pddl", text: problem },
    ],
  },
];
