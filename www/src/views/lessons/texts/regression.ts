import { type Lesson, PAPER } from "../lesson";

export const regression: Lesson = {
  id: "regression",
  title: "One regression step",
  summary: "Work out by hand what must hold before an action.",
  scene: { example: "magician", options: PAPER, picture: "states", subject: "story" },
  steps: [
    {
      id: "backwards",
      title: "Backwards from applause",
      text: [
        "A magician has a hat, a whistle and a coin, and wants applause. The dove trick needs the dove and the whistle. The rabbit trick needs the rabbit and a carrot.",
        "To **regress** a set through an action is to ask what must hold before, so that the set holds after. The answer is the action's precondition, together with whatever part of the set the action does not add.",
        "`(dove-trick)` adds all of `{(applause)}`, so just its precondition is left.",
      ],
      scene: { iteration: { selects: ["(dove)", "(whistle)"] } },
    },
    {
      id: "one-outcome",
      title: "With one outcome",
      text: [
        "In the same way, the rabbit trick has given `{(rabbit) (carrot)}`.",
        "`(buy-carrot)` needs `(coin)`. It adds `(carrot)` and deletes `(coin)`.",
      ],
      scene: { iteration: { selects: ["(rabbit)", "(carrot)"] } },
      question: {
        prompt: "Regress `{(rabbit) (carrot)}` through `(buy-carrot)`.",
        answers: [
          {
            text: "`{(coin)}`",
            feedback: "The shop sells no rabbits. What the action does not add must hold already.",
          },
          {
            text: "`{(rabbit) (coin)}`",
            right: true,
            feedback:
              "The carrot is struck out, the rabbit is carried back, and the precondition joins it. Had the set needed the coin too, which the action deletes, there would be no regression.",
          },
          {
            text: "`{(rabbit) (carrot) (coin)}`",
            feedback: "That would do, but it asks too much. The action brings the carrot.",
          },
        ],
        reveal: { iteration: { selects: ["(rabbit)", "(coin)"] } },
      },
    },
    {
      id: "two-outcomes",
      title: "With two outcomes",
      text: [
        "`(reach-in)` needs `(hat)`, and adds either `(rabbit)` or `(dove)`. Each outcome must land in a set that is already known to be strong: its **witness**.",
        "You do not know which animal will come, so you must prepare for both. Build the set yourself: choose its atoms, and press Check.",
      ],
      scene: {
        iteration: { before: ["(hat)", "(whistle)", "(coin)"] },
        exercise: "regression",
        subject: "exercise",
      },
    },
    {
      id: "algorithm",
      title: "That is the algorithm",
      text: [
        "So a regression is the precondition, and of each witness what its own outcome does not add.",
        "Each regression is a **candidate**, and waits in the **pool**. In one **iteration**, the planner selects a candidate, adds it to the antichain, and pools the new regressions that it makes possible.",
        "`{(hat) (whistle) (coin)}` holds at the start, so the task is strong. The picture is the proof. Select any set in it to see its own regression.",
      ],
      scene: { picture: "derivation", subject: "picture" },
    },
  ],
};
