// The one glossary: each word of the subject that the page uses, and what it means.

interface Entry {
  meaning: string;
  /** A pattern for the word in running text, if that is not just itself with or without an s. */
  forms?: string;
}

const ENTRIES = {
  adversary: {
    meaning: "An environment that always chooses the outcome that is worst for the agent.",
  },
  agent: { meaning: "The player who chooses the actions, and wants to reach the goal." },
  antichain: {
    meaning:
      "A family of sets of which none contains another. The planner keeps a region as the antichain of its least sets.",
  },
  atom: {
    meaning: "One fact, such as (at camp). A state is the set of the atoms that hold in it.",
  },
  automaton: {
    meaning:
      "The memory of a temporal goal. Each of its states says what is still owed, and it may be in several at once.",
  },
  basis: { meaning: "The least sets of an upward closed region. They are an antichain." },
  "best-effort": {
    meaning:
      "A policy is best-effort if, wherever it comes, it forces the goal if it can, and else heads for the goal if luck could get it there. Where cyclic states are told apart, it also makes the goal sure from those.",
    forms: "best[- ]effort",
  },
  "C+": {
    meaning: "The state is proved to be cyclic, and may yet prove strong.",
    forms: "C\\+",
  },
  "C?": {
    meaning: "The round under way has reached the state. A later round may still lose it.",
    forms: "C\\?",
  },
  candidate: {
    meaning: "A set that regression has found, and that waits in the pool to be selected.",
  },
  covered: {
    meaning: "A state or a set is covered if it contains a set of the antichain.",
    forms: "cover(?:s|ed)?",
  },
  cyclic: {
    meaning:
      "From a cyclic state the agent may have to try again and again, but reaches the goal if the outcomes are fair.",
  },
  depth: {
    meaning: "How many regressions lie between a set and the goal, along its longest chain.",
    forms: "depths?(?! window)",
  },
  "depth window": {
    meaning:
      "A stretch of iterations in which the depth is added to the key, so that sets near the goal go first.",
  },
  derivation: { meaning: "The regressions by which a set comes from the goal." },
  distance: {
    meaning: "An estimate, with deletes ignored, of how far a set is from the initial state.",
  },
  "drift penalty": {
    meaning:
      "What an atom adds to the key, once an action that needs it has hardly changed the potential. It leads the planner off plateaus.",
    forms: "drift penalt(?:y|ies)",
  },
  environment: { meaning: "The player who chooses the outcome of each action." },
  "expected cost": {
    meaning:
      "What a play costs on average, until it is won or lost. A step costs 1, unless the task says otherwise.",
  },
  fair: {
    meaning:
      "An action is fair if, played in one state again and again for ever, it has each of its outcomes again and again. An unfair one need not.",
    forms: "fairness|unfair|fair(?= outcomes| action)|(?<=(?:is|are|be) )fair",
  },
  FOND: {
    meaning:
      "Fully observable, nondeterministic: an action has several possible outcomes, and the agent sees which came.",
  },
  "forward guide": {
    meaning: "A search from the initial state, with which Auto finds the sets that it needs.",
  },
  "h²": {
    meaning:
      "An analysis that finds mutexes, from the pairs of atoms that can be reached together.",
  },
  "held out": {
    meaning: "A task is held out if a key is judged on it, and was not tuned on it.",
    forms: "held out",
  },
  instruction: {
    meaning: "A set with an action: if these atoms hold, play this. A policy is a list of them.",
  },
  iteration: {
    meaning:
      "One turn of the planner: it selects a set, adds it to the antichain, and looks for the sets that lead to it.",
  },
  key: { meaning: "The formula that sorts the pool. The candidate with the least key goes first." },
  lattice: { meaning: "Sets of atoms, each drawn above those that it contains." },
  losing: { meaning: "From a losing state no play reaches the goal, however lucky." },
  mutex: {
    meaning:
      "Two atoms that no reachable state has together. A set that holds both is of no use, and is skipped.",
    forms: "mutex(?:es)?",
  },
  odds: {
    meaning:
      "How likely each outcome is: as the task says, or else all alike. They give each policy its chance of reaching the goal.",
    forms: "odds",
  },
  oneof: { meaning: "In PDDL, the effect that lists the outcomes of an action." },
  outcome: { meaning: "One of the things that an action may do. The environment chooses which." },
  PDDL: { meaning: "The usual language of planning tasks: a domain of actions, and a problem." },
  phase: {
    meaning: "The part of a run that grows one region: the strong, the cyclic or the weak.",
  },
  policy: {
    meaning: "A rule that names an action for each state that it comes to.",
    forms: "polic(?:y|ies)",
  },
  pool: { meaning: "Where the candidates wait to be selected.", forms: "pool(?:s|ed)?" },
  potential: {
    meaning:
      "The main part of the paper's key: an estimate of how far a set's atoms are from the initial state, less how far they are from the goal.",
  },
  preimage: {
    meaning: "The states from which an action leads into a region: by all outcomes, or by some.",
  },
  rank: {
    meaning:
      "An instruction's number, which is lower nearer the goal. Of those that hold, the lowest is played, so that play makes progress.",
  },
  region: { meaning: "The states of one kind: strong, cyclic, weak or losing." },
  regress: {
    meaning:
      "To work out what must hold before an action, so that a given set holds after it. The result is a regression.",
    forms: "regress(?:ions?|es|ed|ing)?",
  },
  replaced: {
    meaning: "A set leaves the antichain when a subset of it joins. The policy keeps it.",
    forms: "replaced",
  },
  round: {
    meaning:
      "One growth of the cyclic region from the goal, inside the region of the round before. The last loses nothing.",
    forms: "rounds|round(?= \\d)|(?<=\\b(?:a|the|one|each|this|very|last) )round",
  },
  "SAS+": {
    meaning: "A format for ground tasks, whose variables each have one of several values.",
    forms: "SAS\\+",
  },
  skipped: {
    meaning:
      "A set is never selected if it would add nothing, or if no state with it is reachable.",
    forms: "skipped|skips",
  },
  solution: {
    meaning: "The option that says which of strong, cyclic and weak a run tells apart.",
  },
  strategy: { meaning: "The way in which the planner selects its sets: Auto, Paper or Layers." },
  strong: { meaning: "From a strong state the agent can force the goal, whatever the outcomes." },
  "temporal goal": {
    meaning:
      "A goal about the whole play, written in LTLf. The agent may stop where the play so far satisfies it.",
  },
  "upward closed": {
    meaning: "A region is upward closed if with each set it has every set that contains it.",
    forms: "upward clos(?:ed|ure)",
  },
  verdict: { meaning: "The region of the initial state: strong, cyclic, weak or losing." },
  "W+": {
    meaning: "The goal can be reached from the state, and it may yet prove better than weak.",
    forms: "W\\+",
  },
  weak: {
    meaning: "From a weak state the goal can be reached, but only if the outcomes are kind.",
  },
  witness: {
    meaning: "The set, already found, that one outcome of an action leads into.",
    forms: "witness(?:es)?",
  },
} satisfies Record<string, Entry>;

export type Word = keyof typeof ENTRIES;
export const GLOSSARY: Record<Word, Entry> = ENTRIES;
export const WORDS = Object.keys(ENTRIES) as Word[];

/** The words that the views can do without, until a lesson has taught them. */
export const WITHHELD: Word[] = [
  "antichain",
  "witness",
  "pool",
  "instruction",
  "rank",
  "W+",
  "mutex",
  "odds",
];

const groups = WORDS.map((word) => `(${GLOSSARY[word].forms ?? `${word}s?`})`);
const ANY_WORD = new RegExp(`(?<![\\w-])(?:${groups.join("|")})(?![\\w-])`, "gi");

export interface Mention {
  word: Word;
  start: number;
  end: number;
}

export function mentionsIn(text: string): Mention[] {
  return [...text.matchAll(ANY_WORD)].flatMap((match) => {
    const word = WORDS.find((_, at) => match[at + 1] !== undefined);
    return word ? { word, start: match.index, end: match.index + match[0].length } : [];
  });
}

/** The word of which `form` is one, where it stands alone. */
export function wordOf(form: string): Word | undefined {
  return WORDS.find((word) => word === form) ?? mentionsIn(form)[0]?.word;
}
