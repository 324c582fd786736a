import { type Lesson, PAPER } from "../lesson";

export const order: Lesson = {
  id: "order",
  title: "The order of selection",
  summary: "The same verdict, with a dozen iterations or with hundreds.",
  scene: { example: "orchestra", options: PAPER, picture: "lattice" },
  steps: [
    {
      id: "breadth",
      title: "Layer by layer",
      text: [
        "Six players must tune up. Each starts flat, and tightening may overshoot to sharp. That makes 3⁶ = 729 states, and all of them are strong.",
        "The pool is sorted by a **key**, and the least candidate is selected. Here the key is `depth`: first all sets one step from the goal, then all at two steps, and so on.",
        "The start is the farthest state of all, so this takes 724 iterations.",
      ],
      scene: { options: { ...PAPER, key: "depth" } },
    },
    {
      id: "aim",
      title: "Aim for the start",
      text: [
        "The run can stop as soon as one set covers the initial state. So try the key `outside`: the number of a set's atoms that the initial state lacks.",
      ],
      scene: { options: { ...PAPER, key: "depth" } },
      question: {
        prompt: "About how many iterations will that take?",
        answers: [
          {
            text: "About a dozen",
            right: true,
            feedback:
              "It takes 13: the goal, and two sets for each player. It finds one order in which to tune, and ignores all the others.",
          },
          {
            text: "About half as many",
            feedback: "Far fewer. A policy needs only one order in which to tune the players.",
          },
          {
            text: "The same: the region is the same",
            feedback: "The whole region is the same, but the run need not find all of it.",
          },
        ],
        reveal: { options: { ...PAPER, key: "outside" }, picture: "derivation" },
      },
    },
    {
      id: "no-best-key",
      title: "No key is always best",
      text: [
        "The paper's own key weighs how far each atom is from the start against how far it is from the goal. On this task it takes 371 iterations.",
        "Any order is sound, since every candidate is strong already. And the paper's planner says “not strong” only when the pool is empty. So the key changes the work and the policy, and never the verdict.",
        "In the Lab you can write keys of your own, and race them.",
      ],
    },
  ],
};
