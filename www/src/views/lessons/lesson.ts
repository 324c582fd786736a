// A lesson is plain data. Its text knows three marks: `code`, **a new term** and *stress*.
// A new term is a word of the glossary, and the views may leave it out until then.
// The ids of lessons and of their steps go into links, so they never change.

import type { Options, Phase, PlayMove, Switches, Verdict } from "../../engine";
import type { Exercise, ViewName, Work } from "../../state/work";

export interface Lesson {
  id: string;
  title: string;
  /** One line, for the list. */
  summary: string;
  /** What each step's scene starts from. */
  scene: Scene & { example: string };
  steps: Step[];
}

export interface Step {
  id: string;
  title: string;
  /** One string a paragraph. */
  text: string[];
  /** Overrides the lesson's, field by field. It never builds on the step before. */
  scene?: Scene;
  question?: Question;
  edit?: Edit;
}

/** A change to make in the editor. */
export interface Edit {
  prompt: string;
  /** Of the task, once it is made. */
  verdict: Verdict;
  /** Parts of the text that it then has, however they are spaced. */
  contains: string[];
  feedback: string;
}

export interface Question {
  prompt: string;
  answers: Answer[];
  /** Overrides the step's scene once the reader has answered. */
  reveal?: Scene;
}

export interface Answer {
  text: string;
  right?: boolean;
  feedback: string;
}

/** The atoms of a set that the run selects, by name. */
export type SetName = string[];

export type SomeOptions = Partial<Omit<Options, "switches">> & { switches?: Partial<Switches> };

/** A part of the page. */
export type Subject =
  | "editor"
  | "exercise"
  | "picture"
  | "story"
  | "lists"
  | "selection"
  | "turn"
  | "goal"
  | "instructions"
  | "history"
  | "explanation"
  | "lab";

/** What the views show. Whatever is left out is as on a fresh page. */
export interface Scene {
  example?: string;
  options?: SomeOptions;
  view?: ViewName;
  picture?: Work["picture"];
  panel?: Work["panel"];
  /** Whether the picture takes the panel's room. */
  enlarged?: boolean;
  /** The phase that is shown, and in which sets are looked up. They are otherwise strong ones. */
  phase?: Phase;
  iteration?: number | "end" | { selects: SetName } | { before: SetName };
  selection?: SetName;
  play?: {
    moves?: PlayMove[];
    agent?: Work["agent"];
    environment?: Work["environment"];
    /** Whether policies are compared. */
    scores?: boolean;
  };
  /** In place of the views. It is about what follows the scene's iteration, or its moves. */
  exercise?: Exercise["kind"];
  /** Whether the task panel is open. */
  editor?: boolean;
  /** What a phone keeps in sight, if that is not the main part of the view. */
  subject?: Subject;
  /** Whether Play shows the verdict's explanation. */
  explain?: boolean;
  lab?: {
    tab: Work["labTab"];
    /** The options of a run to compare with. */
    rival?: SomeOptions;
  };
}

export function sceneOf(lesson: Lesson, step: Step, answered: boolean): Lesson["scene"] {
  return { ...lesson.scene, ...step.scene, ...(answered ? step.question?.reveal : {}) };
}

export function move(action: string, ...makes: string[]): PlayMove {
  return { action, makes };
}

/** The paper's planner and its three verdicts. Its runs stay the same from release to release. */
export const PAPER = { strategy: "paper", solution: "strong" } as const;
/** The same with all four verdicts. */
export const BEST = { ...PAPER, solution: "best" } as const;
