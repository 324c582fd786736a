import { type Lesson, move, PAPER, type Scene } from "../lesson";

/** All the states, before the policy is drawn among them. */
const MAP: Scene = { view: "watch", picture: "states", enlarged: true, iteration: 0 };

const toTheFair = move("(hitch-hike)", "(at fair)", "(not (at road))");
const toTheFarm = move("(hitch-hike)", "(at farm)", "(not (at road))");
const intoTheLake = move("(take-balloon)", "(at lake)", "(not (at fair))");

export const bestEffort: Lesson = {
  id: "best-effort",
  title: "Best effort is more than weak",
  summary: "Never give up while there is a chance, and never gamble without need.",
  scene: { example: "wedding", options: PAPER, view: "play" },
  steps: [
    {
      id: "weak-plan",
      title: "A hopeful plan",
      text: [
        "Your car has broken down, and you have the rings. A lift will take you to the fair or to a farm. From the fair, a balloon may drift to the wedding, or into the lake.",
        "The task is weak, and the shortest weak plan is `(hitch-hike)`, `(take-balloon)`. It works if both go well. But it is a poor way to behave, for two reasons.",
      ],
      scene: MAP,
    },
    {
      id: "good-luck",
      title: "After good luck",
      text: [
        "You are at the fair. Beside the balloon stands a slow bus to the village, from which you can walk.",
      ],
      scene: { ...MAP, play: { moves: [toTheFair] } },
      question: {
        prompt:
          "The balloon's instruction has rank 1, and the bus's has rank 2. Which should you take?",
        answers: [
          {
            text: "The balloon",
            feedback:
              "Here is how that can end. Its instruction is only a weak one, and the bus gets you there whenever the balloon would, and also when it would not.",
          },
          {
            text: "The bus",
            right: true,
            feedback:
              "The fair is a strong state, and the balloon throws that away, as in this play. Ranks of different phases are never compared: strong goes first.",
          },
        ],
        reveal: { view: "play", play: { moves: [toTheFair, intoTheLake], agent: "user" } },
      },
    },
    {
      id: "bad-luck",
      title: "After bad luck",
      text: [
        "This time the lift ends at the farm, of which the hopeful plan says nothing. Yet there is a donkey, and it may carry you to the village.",
        "That is why the weak phase does not stop when it covers the start. The policy must know what to do wherever a chance is left.",
      ],
      scene: { play: { moves: [toTheFarm] } },
    },
    {
      id: "definition",
      title: "Doing your best",
      text: [
        "A **best-effort** policy keeps two rules, wherever it comes. *If you can force the goal, force it. If you cannot, but luck could get you there, head for it.*",
        "The balloon broke the first rule, and to give up at the farm would break the second. The planner keeps both: it plays a strong instruction if one holds, and otherwise a weak one. So every task has such a policy.",
        "No policy is simply better: one that wins where this one loses must also lose where this one wins. Try it against each environment. It cannot beat the **adversary**, and neither can you.",
      ],
      scene: { play: { environment: "adversarial" } },
    },
    {
      id: "your-turn",
      title: "Your turn",
      text: [
        "Choose a policy for the wedding. Break a rule on purpose first, to see the play that punishes it.",
      ],
      scene: { exercise: "policy" },
    },
  ],
};
