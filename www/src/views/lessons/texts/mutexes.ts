import { type Lesson, PAPER } from "../lesson";

const UNPRUNED = { ...PAPER, switches: { structural_mutexes: false, h2: false } };
const BOTH_OPEN = ["(at above)", "(open top)", "(open bottom)"];

export const mutexes: Lesson = {
  id: "mutexes",
  title: "Mutex pruning",
  summary: "Do not plan for states that can never be. In SAS+.",
  scene: { example: "canal", options: PAPER, picture: "derivation" },
  steps: [
    {
      id: "sas",
      title: "A lock with two gates",
      text: [
        "A boat must go down through a canal lock. This task is written in **SAS+**, as a translator would give it: three variables, for the boat and the two gates. The outcomes of `(enter)` are two operators, numbered `_DETDUP_0` and `_DETDUP_1`, since the top gate may swing shut behind you.",
        "A gate opens only while the other is shut. With both open, the boat could just `(sail-through)`.",
      ],
      scene: { picture: "states", enlarged: true },
    },
    {
      id: "unreachable",
      title: "True, and useless",
      text: [
        "Pruning is switched off for now, so a set is ruled out only if it gives a variable two values. Regression looks only backwards, so it finds `{(at above) (open top) (open bottom)}`, one step from the goal.",
      ],
      scene: { options: UNPRUNED, picture: "lattice", iteration: { selects: BOTH_OPEN } },
      question: {
        prompt: "What is wrong with this set?",
        answers: [
          {
            text: "Its states are not strong",
            feedback:
              "They are: from any of them, `(sail-through)` reaches the goal. But no reachable state has both gates open. Two such atoms are a **mutex**.",
          },
          {
            text: "None of its states can be reached",
            right: true,
            feedback:
              "Two atoms that no reachable state has together are a **mutex**. A set that holds one is of no use, and nor is any set regressed from it, such as the next that this run selects.",
          },
        ],
        reveal: { iteration: { selects: ["(at mooring)", "(open top)", "(open bottom)"] } },
      },
    },
    {
      id: "pruned",
      title: "Skipped",
      text: [
        "With pruning on, that regression is **skipped** as soon as it is built, and nothing grows from it. The run takes 7 iterations instead of 9. In a large task, most regressions can be of this kind.",
        "This file declares the mutex, and the planner checks the claim before it relies on it.",
      ],
      scene: { picture: "lattice", iteration: 0, panel: "step", subject: "lists" },
      question: {
        prompt: "Can pruning change a verdict?",
        answers: [
          {
            text: "Yes, since it makes the region smaller",
            feedback:
              "It does make it smaller, but only by states that no play from the start ever meets.",
          },
          {
            text: "No",
            right: true,
            feedback:
              "The start is reachable, and so is every state that follows from it. Pruning loses none of those.",
          },
        ],
      },
    },
    {
      id: "found",
      title: "Struck out",
      text: [
        "The planner also finds mutexes by itself. One way is **h²**, which works out the pairs of atoms that can be reached together.",
        "Here is the river again, whose file declares none. You cannot be in two places at once, and that strikes out 22 of the lattice's 32 sets.",
      ],
      scene: { example: "river", picture: "lattice", enlarged: true },
    },
  ],
};
