import { type Lesson, move, PAPER } from "../lesson";

const down = move("(walk hall cellar)", "(in cellar)");
const up = move("(grope-upstairs)", "(in hall)");
const toTheAttic = move("(walk hall attic)", "(in attic)");
const back = move("(walk attic hall)", "(in hall)");

const quietly = move("(open-creaky-door)", "(in landing)", "(not (in bedroom))");
const creak = move("(open-creaky-door)", "(in landing)", "(not (in bedroom))", "(crying)");
const lullaby = move("(sing-lullaby)", "(not (crying))");

export const temporal: Lesson = {
  id: "temporal",
  title: "Goals about the whole play",
  summary: "A goal that needs memory, and a rule that must never be broken.",
  scene: { example: "watchman", options: PAPER, view: "play" },
  steps: [
    {
      id: "formula",
      title: "A patrol to walk",
      text: [
        "A watchman must visit the cellar, then the attic, and then sign off in the hall. No set of states says that: he ends where he began.",
        "A **temporal goal** speaks of the whole play. In its formula `F` means now or later, `X` in the next state, and `G` from now to the end. The agent may stop as soon as the play so far makes the formula true.",
      ],
    },
    {
      id: "memory",
      title: "In the hall again",
      text: [
        "From the hall, the policy went down to the cellar. Next it gropes its way up, and may come out in the hall.",
      ],
      scene: { play: { moves: [down] } },
      question: {
        prompt: "Every fact is then as it was at the start. What does the policy play?",
        answers: [
          {
            text: "`(walk hall cellar)`",
            feedback:
              "A policy that looked only at the facts would have to, and it would never get to the attic. This one also knows what is still owed.",
          },
          {
            text: "`(walk hall attic)`",
            right: true,
            feedback:
              "The facts are the same, but less is owed. No policy that looks only at the facts can walk this patrol.",
          },
        ],
        reveal: { play: { moves: [down, up] } },
      },
    },
    {
      id: "automaton",
      title: "What is still owed",
      text: [
        "The memory is the small **automaton** under the map. Each of its 4 states says what is still owed, and it follows every arrow whose condition holds, so it may be in several states at once. The agent may stop when it may be in one with a ring.",
        "Step back through the history, and watch the shading.",
      ],
      scene: { play: { moves: [down, up, toTheAttic, back] }, subject: "goal" },
    },
    {
      id: "atoms",
      title: "Memory as atoms",
      text: [
        "To the planner, “the automaton may be here” is one more atom. More such atoms never hurt, so regions stay upward closed and regression works as before. The selected set reads: in the attic, with only the hall still owed.",
        "A deterministic automaton may need a state for each *set* of these states. The antichain lists only the few sets that matter.",
      ],
      scene: { view: "watch", selection: ["(in attic)", "(still to reach (in hall))"] },
    },
    {
      id: "rule",
      title: "A rule",
      text: [
        "You want cake, and the baby must *never* cry: `F(in kitchen) & G(!(crying))`. The dumbwaiter is sure to wake the baby, and the door may. From the landing, a lullaby always works.",
      ],
      scene: { example: "snack" },
      question: {
        prompt: "The door creaks, and you sing the baby back to sleep. What is that state?",
        answers: [
          {
            text: "Strong",
            feedback:
              "It would be, if the goal were only to end in the kitchen with a quiet baby. But `G` speaks of every state of the play, and in one of them the baby cried.",
          },
          {
            text: "Losing",
            right: true,
            feedback:
              "A rule that was broken once stays broken: its automaton had no arrow to follow. So the task is only weak.",
          },
        ],
        reveal: { play: { moves: [creak, lullaby], agent: "user" } },
      },
    },
    {
      id: "best-effort",
      title: "Doing your best under a rule",
      text: [
        "No policy can promise to keep the rule and get the cake. A best-effort policy takes the one risk that it must, at the door.",
        "This time the door was quiet, and the state is strong. The banister is a step shorter, but it may break the rule, so the policy plays `(creep-downstairs)`.",
      ],
      scene: { example: "snack", play: { moves: [quietly] } },
    },
  ],
};
