import { BEST, type Lesson } from "../lesson";

export const rounds: Lesson = {
  id: "rounds",
  title: "Why one round is not enough",
  summary: "The cyclic region grows within a round, and shrinks between them.",
  scene: { example: "kite", options: BEST, picture: "states" },
  steps: [
    {
      id: "weak-region",
      title: "Where to begin",
      text: [
        "Your kite is up a tree. A climb ends on the bough or on a twig. From the bough you can reach as often as you like. From the twig you get one lunge.",
        "To find the cyclic states, the planner begins with all that have a chance: the weak region. Only the state after a missed lunge stays outside it.",
      ],
      scene: { iteration: 4 },
    },
    {
      id: "first-round",
      title: "Stay inside",
      text: [
        "A **round** grows a region from the goal again, with a stricter test; the weak phase counts as round 0. One outcome must lead into what the round has reached: that is `b` in the formula. Every other must stay inside the region before: that is `y`.",
        "`(lunge)` can leave the weak region, so round 1 never reaches the twig. But it does reach the lawn: `(climb)` may lead to the bough, and the twig is in the weak region.",
      ],
      scene: { iteration: 7 },
      question: {
        prompt: "Round 1 covers the initial state. What does that prove?",
        answers: [
          {
            text: "That the task is cyclic",
            feedback:
              "The lawn got in because the twig was thought safe, and this very round has lost the twig.",
          },
          {
            text: "Nothing yet",
            right: true,
            feedback:
              "The round relied on a region that it has itself made smaller. The lawn's claim rests on the twig, which is now lost.",
          },
        ],
        reveal: { iteration: 8 },
      },
    },
    {
      id: "second-round",
      title: "One loss brings another",
      text: [
        "Round 2 must stay inside the region of round 1. Now `(climb)` has an outcome that leaves it, so the lawn is lost as well. The task is only weak.",
        "Each round carries a risk one gamble further back. A taller tree would need more rounds.",
      ],
      scene: { iteration: 10, panel: "step" },
    },
    {
      id: "last-round",
      title: "Nothing lost",
      text: [
        "Round 3 finds just what round 2 did. So its outcomes stay inside its *own* region, and that is the cyclic one. Only now do its sets become instructions.",
        "The timeline shows the whole of it: each round climbs from the goal, and none climbs higher than the one before.",
      ],
    },
  ],
};
