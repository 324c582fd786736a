import { type Lesson, PAPER } from "../lesson";

export const subsets: Lesson = {
  id: "subsets",
  title: "A subset replaces its supersets",
  summary: "The region grows, and the antichain can shrink.",
  scene: { example: "campfire", options: PAPER, picture: "lattice" },
  steps: [
    {
      id: "wood",
      title: "Asking for less",
      text: [
        "A fire takes wood, and matches or a flint. So `{(wood) (matches)}` is strong, and has just joined the goal in the antichain.",
        "But you can always `(gather)` wood. Regressing through that gives `{(matches)}`, which waits in the pool.",
      ],
      scene: { iteration: { selects: ["(wood)", "(matches)"] } },
      question: {
        prompt: "The antichain has 2 sets. How many will it have once `{(matches)}` is selected?",
        answers: [
          {
            text: "3",
            feedback:
              "Then one of its sets would contain another. Is there a state that only `{(wood) (matches)}` covers?",
          },
          {
            text: "2",
            right: true,
            feedback:
              "`{(matches)}` covers all that `{(wood) (matches)}` did, and more. The larger set has nothing left to say, and is **replaced**.",
          },
          { text: "1", feedback: "`{(fire)}` stays: it does not contain `{(matches)}`." },
        ],
        reveal: { iteration: { selects: ["(matches)"] } },
      },
    },
    {
      id: "empty",
      title: "Asking for nothing",
      text: [
        "The flint has gone the same way. Now the antichain is `{(fire)}`, `{(matches)}` and `{(flint)}`.",
        "`(rummage)` needs nothing, and finds the matches or the flint. Each outcome adds the whole of its witness, so the regression is the empty set.",
      ],
      scene: { iteration: { before: [] } },
      question: {
        prompt: "How many sets will the empty set replace?",
        answers: [
          {
            text: "None",
            feedback: "Every set contains the empty set, so each is a superset of it.",
          },
          {
            text: "Its two witnesses",
            feedback: "Being a witness has nothing to do with it. `{(fire)}` is a superset too.",
          },
          {
            text: "All three",
            right: true,
            feedback:
              "Even the goal goes. One set is left, and it covers all 16 states: you can make a fire from anywhere.",
          },
        ],
        reveal: { iteration: { selects: [] } },
      },
    },
    {
      id: "your-turn",
      title: "Your turn",
      text: [
        "This is the last iteration of the river crossing. Tick each set that leaves, and press Check. The actions do not matter: look only at the sets.",
      ],
      scene: { example: "river", iteration: 0, exercise: "removal" },
    },
    {
      id: "kept",
      title: "Replaced, but not forgotten",
      text: [
        "The antichain says *where* you can win. It no longer says *how*: its one set came from `(rummage)`, and rummaging lights no fire.",
        "So each set that was ever selected is kept, with its action, as an **instruction**. The list shows them all. The next lesson is about choosing among them.",
      ],
      scene: { panel: "ranks", picture: "derivation", subject: "lists" },
    },
  ],
};
