// A piece of work: a task, its options, a moment of its run, and all that the views add. It holds
// nothing that the planner found: a run is a pure function of the texts and the options.

import * as v from "valibot";

import { defaultOptions, type Options, type SetId, type Source } from "../engine";
import { examples } from "../examples";
import * as lab from "./lab";
import {
  between,
  type Bookmark,
  LARGEST_U32,
  list,
  optionsSchema,
  phaseSchema,
  text,
  u32,
} from "./schema";
import { sameTexts } from "./sources";

export const VIEWS = ["world", "policy", "matrix", "watch", "play", "lab"] as const;
export const LONGEST_NOTE = 600;
export const LONGEST_SEARCH = 200;
/** In iterations a second. */
export const SPEEDS = { least: 0.25, most: 65_536 };
export const SHIFTS = { least: -10_000, most: 10_000 };
export const MOST_MOVES = 1000;
export const MOST_BRANCHES = 32;
export const MOST_ARRANGED = 1000;

const line = list(v.object({ action: v.string(), makes: v.array(v.string()) }), MOST_MOVES);
const column = between({ least: 0, most: LARGEST_U32 });
const role = v.picklist(["road", "stack", "token", "badge", "lamp", "card", "hidden"]);
const choice = v.nullable(v.boolean());

const exercise = v.object({
  kind: v.picklist(["regression", "removal", "regions", "policy"]),
  /** For the first two kinds, the first iteration that it may be about. */
  from: v.optional(u32, 0),
  /** For the others, the play that leads to its first state. */
  moves: v.optional(line, []),
  /** A teacher's sentence. */
  note: v.optional(text(LONGEST_NOTE), ""),
});
/** Each pick is the name of an atom, a set or a state, and what was chosen for it. */
const answer = v.object({
  picks: v.array(v.tuple([v.string(), v.string()])),
  checked: v.boolean(),
});

interface Field<T> {
  /** Where it is stored: under `state.run` or `state.page`, by this name. */
  place: ["run" | "page", string];
  schema: v.GenericSchema<unknown, T>;
  /** What an absent value stands for, so no release changes it. */
  initial: T;
}

function under(scope: "run" | "page") {
  return <T>(name: string, schema: Field<T>["schema"], initial: NoInfer<T>): Field<T> => {
    return { place: [scope, name], schema, initial };
  };
}
const [run, page] = [under("run"), under("page")];

/** These are about one run, and go with it. */
const OF_THE_RUN = {
  /** With null, the lattice and the lists are those of the phase at work. */
  phase: run("watch.phase", v.nullable(phaseSchema), null),
  search: run("watch.search", text(LONGEST_SEARCH), ""),
  /** Whether the lattice has all subsets, or only the sets seen. With null, all if they are few. */
  allSubsets: run("watch.subsets", choice, null),
  /** The set whose neighbourhood the lattice shows. */
  around: run("watch.around", v.nullable(u32), null),
  /** The set that is derived. With null, it is the one that covers the initial state. */
  derived: run("watch.derived", v.nullable(u32), null),
  /** Whether the state graph has only the policy's moves. With null, it has all if they fit. */
  policyOnly: run("watch.policy", choice, null),
  /** Whether a large picture goes on past its edges, rather than showing only what fits. */
  unabridged: run("watch.unabridged", v.boolean(), false),
  /** A selected node that is not a set of the run, and the set that was selected along with it. */
  spot: run(
    "watch.spot",
    v.nullable(
      v.object({
        kind: v.picklist(["subset", "state", "policy_state"]),
        place: u32,
        set: v.nullable(u32),
      }),
    ),
    null,
  ),
  /** Where the matrix begins and ends. With null, it shows all. */
  matrixColumns: run("matrix.columns", v.nullable(v.tuple([column, column])), null),
  /** While "Why not another action?" is open: the action in question, and after how many moves. */
  questioned: run(
    "play.whyNot",
    v.nullable(v.object({ step: u32, action: v.nullable(v.string()) })),
    null,
  ),
  /** The part of a temporal goal whose automaton is drawn. With null, it is one that has news. */
  chosenPart: run("play.part", v.nullable(u32), null),
  /** The iterations that the plots show, or null for all. */
  zoom: run("lab.zoom", v.nullable(v.tuple([u32, u32])), null),
};

/** These are the reader's own, and stay out of links. */
const PRIVATE = {
  taskPanelOpen: page("editor.open", v.boolean(), false),
  activeFile: page("editor.file", u32, 0),
  /** Whether the temporal goal was typed here, and did not come as a file. */
  isGoalTyped: page("editor.typed-goal", v.boolean(), false),
  /** Exercises that were left with an answer or a sentence. */
  sheets: run("exercise.sheets", v.array(v.object({ exercise, answer })), []),
  batch: page("lab.results", v.nullable(lab.batchSchema), null),
  tuning: page("lab.tuning", v.nullable(lab.tuningSchema), null),
};

export const FIELDS = {
  ...OF_THE_RUN,
  ...PRIVATE,
  /** Options that were changed since the run began. */
  nextOptions: page("options", v.nullable(optionsSchema), null),
  lesson: page(
    "lesson",
    v.nullable(v.object({ lesson: text(100), step: text(100), answer: v.nullable(v.number()) })),
    null,
  ),
  exercise: run("exercise", v.nullable(exercise), null),
  answer: run("exercise.answer", answer, { picks: [], checked: false }),

  /** What predicates are drawn as, where the user has said. */
  wishes: page("world.roles", list(v.object({ predicate: v.string(), role }), MOST_ARRANGED), []),
  /** How far places were dragged from where the layout puts them. */
  shifts: page(
    "world.places",
    list(v.object({ place: v.string(), x: between(SHIFTS), y: between(SHIFTS) }), MOST_ARRANGED),
    [],
  ),
  /** Whether a straight run of instructions is one box. */
  foldRuns: page("policy.fold", v.boolean(), true),
  /** Whether each row of the matrix has room for its name, though not all rows then fit. */
  matrixNames: page("matrix.names", v.boolean(), false),

  picture: page(
    "watch.picture",
    v.picklist(["lattice", "derivation", "states", "world"]),
    "lattice",
  ),
  /** What the column beside the picture lists. */
  panel: page("watch.panel", v.picklist(["sets", "step", "ranks"]), "sets"),
  /** Whether the picture takes the room of that column and the formula. With null, if it needs to. */
  enlarged: page("watch.enlarged", choice, null),
  formulaUnfolded: page("watch.formula", v.boolean(), false),
  speed: page("watch.speed", between(SPEEDS), 1),
  showWitnesses: page("watch.witnesses", v.boolean(), true),
  /** Whether the lattice also has sets that the run never selects. */
  showCandidates: page("watch.candidates", v.boolean(), true),
  /** Whether sets that violate a mutex are named, or mere dots. With null, named if they are few. */
  violationsNamed: page("watch.violations", choice, null),

  /** Moves from `at` on were undone. Branches are the lines that were left, newest first. */
  history: run(
    "play",
    v.object({
      moves: line,
      at: v.pipe(u32, v.maxValue(MOST_MOVES)),
      branches: list(line, MOST_BRANCHES),
    }),
    { moves: [], at: 0, branches: [] },
  ),
  agent: page("play.agent", v.picklist(["policy", "user"]), "policy"),
  environment: page(
    "play.environment",
    v.picklist(["user", "random", "adversarial", "cooperative"]),
    "user",
  ),
  seed: page("play.seed", u32, 1),
  /** Whether the verdict's explanation is shown, in place of the play. */
  explaining: page("play.why", v.boolean(), false),
  /** Whether policies are compared, while the environment is random. */
  scoring: page("play.scores", v.boolean(), false),
  automatonShown: page("play.automaton", v.boolean(), true),

  labTab: page(
    "lab.tab",
    v.picklist(["plots", "pool", "waste", "atoms", "compare", "batch", "tune", "switches"]),
    "plots",
  ),
  /** Whether waste is counted by schema and predicate, or by ground action and atom. */
  groupWaste: page("lab.grouped", v.boolean(), true),
  /** Whether Waste sets the run against the baseline. */
  wasteAgainst: page("lab.waste-against", v.boolean(), false),
  breakpoints: page("lab.breakpoints", list(lab.breakpointSchema, lab.MOST_BREAKPOINTS), []),
  /** The options of the runs that the main run is compared with. The first is the baseline. */
  rivals: page("lab.rivals", list(optionsSchema, lab.MOST_RIVALS), []),
  /** Whether the user chose the baseline, which then stays whatever is tried. */
  isBaselineChosen: page("lab.chosen-baseline", v.boolean(), false),
  rivalSeconds: page("lab.rival-seconds", lab.secondsSchema, 5),
  plan: page("lab.batch", lab.planSchema, {
    keys: "potential + penalties, outside, size\nsum(h_add), outside, size\ndepth, size",
    phases: "strong",
    strategy: "paper",
    current: false,
    examples: examples.map(({ id }) => id),
    classics: [],
    lighthouses: false,
    seconds: 2,
    iterations: 0,
  }),
  tuningPlan: page("lab.tune", lab.tuningPlanSchema, {
    key: "potential + penalties + 0 * size, outside, size",
    tries: 12,
    cost: "iterations",
    heldOut: "spread",
  }),
};

type Values<Fields> = {
  [Name in keyof Fields]: Fields[Name] extends { initial: infer T } ? T : never;
};

export interface Work extends Values<typeof FIELDS> {
  sources: Source[];
  /** Those of the run. */
  options: Options;
  /** Whether there is a run, and if it rests before its end, how far it has come. */
  solved: boolean;
  pausedAt: number | null;
  view: (typeof VIEWS)[number];
  /** The iteration on screen. With null, the views follow the newest. */
  iteration: number | null;
  selection: SetId | null;
  bookmark: Bookmark | undefined;
  lessonsOpen: boolean;
  batchFiles: lab.BatchFile[];
  /** Stored values that no field is for. They are written back as they came. */
  unknown: Record<"run" | "page", Record<string, unknown>>;
}

export type ViewName = Work["view"];
export type Exercise = NonNullable<Work["exercise"]>;
export type Spot = NonNullable<Work["spot"]>;

function initials<Fields extends Record<string, Field<unknown>>>(fields: Fields): Values<Fields> {
  const entries = Object.entries(fields).map(([name, { initial }]) => [name, initial]);
  return Object.fromEntries(entries) as Values<Fields>;
}

/** What a new run starts from. */
export const NO_MOMENT = { ...initials(OF_THE_RUN), iteration: null, selection: null };
export const NOTHING_PRIVATE = { ...initials(PRIVATE), batchFiles: [] };

export const BLANK: Work = {
  ...initials(FIELDS),
  ...NO_MOMENT,
  sources: [{ name: "task.pddl", text: "" }],
  options: defaultOptions,
  solved: true,
  pausedAt: null,
  view: "world",
  bookmark: undefined,
  lessonsOpen: false,
  batchFiles: [],
  unknown: { run: {}, page: {} },
};

/** What a person made, besides the texts. All else only says where they are looking. */
function madeOf(work: Work): unknown[] {
  const { history, exercise, answer, sheets } = work;
  return [
    ...[work.options, work.nextOptions, work.wishes, work.shifts, history.moves, history.branches],
    ...[exercise?.note ?? "", answer.picks, sheets, work.breakpoints, work.rivals, work.plan],
    ...[work.batchFiles, work.batch, work.tuningPlan, work.tuning],
  ];
}

export function haveSameContent(first: Work, second: Work): boolean {
  const others = madeOf(second);
  const isSame = (part: unknown, at: number): boolean =>
    part === others[at] || JSON.stringify(part) === JSON.stringify(others[at]);
  return sameTexts(first.sources, second.sources) && madeOf(first).every(isSame);
}

/** Under `auto` the numbers of a moment hold for one release only, unless it has a bookmark. */
export function lacksBookmark(work: Work): boolean {
  const hasMoment = (work.iteration ?? work.selection ?? work.pausedAt) !== null;
  return work.solved && work.options.strategy === "auto" && hasMoment && !work.bookmark;
}
