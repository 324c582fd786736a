import { BEST, type Lesson, move, PAPER } from "../lesson";

const letIn = move("(ring-bell)", "(at yard)", "(not (at bank))");

export const threePolicies: Lesson = {
  id: "three-policies",
  title: "Strong, cyclic and best effort",
  summary: "Three policies for one task, and one that has the virtues of all.",
  scene: { example: "moat", options: BEST, view: "play" },
  steps: [
    {
      id: "adversary",
      title: "Against an adversary",
      text: [
        "You can vault the moat, and land in the hall or in the water. Or you can ring until the porter lets you into the yard. There you can knock until someone hears, or go round by the kitchen.",
        "This run asks the paper's question: strong, or else weak. An adversary defeats the bell as surely as the vault, so it sees nothing to choose between them, and vaults.",
      ],
      scene: { options: PAPER },
      question: {
        prompt: "Let chance pick the outcomes. How many plays does this policy win?",
        answers: [
          {
            text: "About half",
            right: true,
            feedback:
              "Half of the vaults end in the moat. The last row is a policy that rings instead, and wins them all.",
          },
          {
            text: "All of them",
            feedback:
              "It does its best against an adversary, and that says nothing of chance. The policy in the last row does win them all.",
          },
        ],
        reveal: { play: { environment: "random", scores: true } },
      },
    },
    {
      id: "chance",
      title: "Against chance",
      text: [
        "This run asks the other question: cyclic, or else weak. Its policy rings the bell, and you are in the yard.",
        "Now it knocks, since that too works in the end. But an adversary could keep you knocking for ever, where the way by the kitchen needs no luck at all.",
      ],
      scene: { options: { ...PAPER, solution: "cyclic" }, play: { moves: [letIn] } },
    },
    {
      id: "best",
      title: "Against both",
      text: [
        "The option that asks the question is the **solution**. The solution *best* plays a strong instruction if one holds, or else a cyclic one, or else a weak one. It rings at the bank, and goes round from the yard.",
        "So it forces the goal wherever that can be done, and is sure of it by chance wherever that can be. It is what the page asks for, unless you choose otherwise under Task, Options.",
      ],
      scene: { view: "watch", picture: "states", enlarged: true },
    },
  ],
};
