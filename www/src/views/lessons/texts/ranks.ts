import { type Lesson, move, PAPER } from "../lesson";

const toTheBed = move("(clap)", "(under-bed)");
const toTheShelf = move("(clap)", "(on-shelf)", "(not (under-bed))");
const backToTheBed = move("(clap)", "(under-bed)", "(not (on-shelf))");

export const ranks: Lesson = {
  id: "ranks",
  title: "Ranks",
  summary: "Why staying safe is not the same as getting there.",
  scene: { example: "cat", options: PAPER, view: "play" },
  steps: [
    {
      id: "instructions",
      title: "Instructions",
      text: [
        "The cat is due at the vet, and is nowhere to be seen. A clap sends it onto the shelf or under the bed.",
        "The policy is a list of instructions: *if these atoms hold, play this action*. Each has a **rank**, a number above those of its witnesses. The goal has rank 0.",
        "The lessons use the **strategy** *Paper*, which ranks sets in the order of their selection. Under *Auto* and *Layers*, a strong set's rank is one more than its highest witness's, so several can share one.",
        "At the start just one instruction holds, the one that asks for nothing: `(clap)`, with rank 4.",
      ],
      scene: { subject: "instructions" },
    },
    {
      id: "circles",
      title: "Safe, and going nowhere",
      text: [
        "The cat is under the bed, and now two instructions hold: `(dangle-string)`, and still `(clap)`. Both have only strong outcomes.",
      ],
      scene: { play: { moves: [toTheBed], agent: "user" }, subject: "instructions" },
      question: {
        prompt: "Is it good enough to play any instruction that holds?",
        answers: [
          {
            text: "Yes, since each keeps the state strong",
            feedback:
              "Look at the history: three claps, every state strong, and the cat is back under the bed.",
          },
          {
            text: "No, the play might never end",
            right: true,
            feedback:
              "You could clap for ever, always able to win and never winning. A policy must also make progress.",
          },
        ],
        reveal: {
          play: { moves: [toTheBed, toTheShelf, backToTheBed], agent: "user" },
          subject: "history",
        },
      },
    },
    {
      id: "lowest",
      title: "The lowest rank fires",
      text: [
        "So the policy plays the instruction of *lowest* rank that holds. Its witnesses were selected before it, and have lower ranks still. Whichever outcome comes, one of them holds.",
        "The rank falls with every step, and it cannot fall below 0. Be the cat, and watch the ranks in the history.",
      ],
      scene: { play: { moves: [toTheBed] } },
      question: {
        prompt: "This state has rank 3. How many more steps can the cat make it take?",
        answers: [
          {
            text: "At most 3",
            right: true,
            feedback:
              "It takes 3 if the cat leaps for the shelf, and 2 if it comes to your arms. A rank is a bound: it may fall by more than one.",
          },
          {
            text: "Always exactly 3",
            feedback: "If the cat comes straight to your arms, the rank drops from 3 to 1.",
          },
          {
            text: "Any number",
            feedback: "Only if some outcome kept the rank from falling, and none does.",
          },
        ],
      },
    },
  ],
};
