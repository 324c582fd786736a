import { PROBLEM, TOSS } from "../../../examples/drafts";
import { BEST, type Lesson } from "../lesson";

export const writing: Lesson = {
  id: "writing",
  title: "Write a task",
  summary: "From a classical task to one with outcomes, in the editor.",
  scene: { example: "coin-tossed", options: BEST, editor: true, picture: "states", enlarged: true },
  steps: [
    {
      id: "oneof",
      title: "Give it outcomes",
      text: [
        "This is a task in **PDDL**. The domain declares the facts, and gives each action a precondition and an effect. The problem says what holds at the start, and what the goal is.",
        "So far it is classical: the coin always shows heads. The one thing that FOND adds is the effect **oneof**. It lists outcomes, and the environment picks one.",
      ],
      scene: { example: "coin-sure" },
      edit: {
        prompt:
          "In the effect of `toss`, replace `(heads)` with `(oneof (heads) (tails))`. Then press Solve.",
        verdict: "weak",
        contains: [PROBLEM, TOSS.slice(0, TOSS.indexOf("(heads)"))],
        feedback: "After tails no action applies, so the goal now takes luck.",
      },
    },
    {
      id: "again",
      title: "A second chance",
      text: [
        "What stands beside a `oneof` happens in every outcome: the coin leaves your hand either way.",
        "Now suppose an action `pick-up`. It needs `(tails)`, deletes that, and adds `(in-hand)`.",
      ],
      question: {
        prompt: "What will the verdict be?",
        answers: [
          {
            text: "Strong",
            feedback: "Nothing stops the coin from showing tails every time.",
          },
          {
            text: "Cyclic",
            right: true,
            feedback: "You can toss as often as you like, and a fair coin shows heads in the end.",
          },
          {
            text: "Still weak",
            feedback: "Tails is no longer a dead end, and with fair outcomes heads must come.",
          },
        ],
        reveal: { example: "coin-again" },
      },
    },
    {
      id: "force",
      title: "Leave nothing to luck",
      text: [
        "An action goes inside the domain, before its last bracket. Copy the shape of `toss`. The editor marks a mistake as you type, and completes names.",
      ],
      edit: {
        prompt: "Leave `toss` as it is, and add an action that makes the task strong. Press Solve.",
        verdict: "strong",
        contains: [PROBLEM, TOSS],
        feedback: "There is now an answer to each outcome. The next step has one way to do it.",
      },
    },
    {
      id: "own",
      title: "A task of your own",
      text: [
        "Here the coin can be turned over. This is the text that *New task*, under Examples, starts from.",
        "An outcome can do several things, as in `(and (tails) (dented))`, or nothing, as in `(and)`. Two of `oneof` in one effect are chosen apart, so two pairs make four outcomes.",
        "For objects, types and parameters, open one of the Classics under Examples. Texts that you changed in this lesson are kept under My work.",
      ],
      scene: { example: "coin" },
    },
  ],
};
