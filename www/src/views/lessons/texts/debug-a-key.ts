import { type Lesson, PAPER } from "../lesson";

const BETTER_KEY = '1000 * sum(matches("(hoist-down)")) + potential + penalties, outside, size';

export const debugAKey: Lesson = {
  id: "debug-a-key",
  title: "Debugging a key",
  summary: "A key wanders. Find the atom at fault, and write a better key.",
  scene: { example: "lighthouse", view: "lab", options: PAPER },
  steps: [
    {
      id: "slow",
      title: "Too many iterations",
      text: [
        "The keeper must get to the top of the lighthouse. The stairs are dark, so a stride goes up one floor or two. The hoist goes straight up, but needs batteries in three sockets, and there are only two batteries.",
        "So the policy is to take the stairs, with one instruction for each of twelve floors. Yet the paper's key takes 233 iterations to find it.",
      ],
      scene: { lab: { tab: "plots" } },
    },
    {
      id: "plateau",
      title: "The plot that shows it",
      text: [
        "The first plot is the **distance** from each selected set to the initial state. A good key brings it steadily down to 0. Here it is down to 1 by iteration 3, and then climbs back to 3. From iteration 1 to 220 it never reaches 0, and the selected key is flat.",
      ],
      scene: { lab: { tab: "plots" }, iteration: 100 },
      question: {
        prompt: "What does such a plateau tell you?",
        answers: [
          {
            text: "The search is nearly done",
            feedback: "It looks so from iteration 3 on, and gets no closer for over 200 more.",
          },
          {
            text: "These sets only look close",
            right: true,
            feedback:
              "The estimates ignore deletes, so moving a battery seems to copy it. Any three sockets look a few steps away, and no state has them. Mutexes do not help, since any *two* sockets are possible.",
          },
        ],
      },
    },
    {
      id: "waiting",
      title: "The set that waits",
      text: [
        "The top of the stairs, `(on f11)`, has been in the pool since iteration 0. It is honestly far from the ground, so its key is 5, and every set with the key 0 goes first.",
        "Its panel takes that key apart, and plots its place in the pool: it is last for the whole of its wait.",
      ],
      scene: { lab: { tab: "pool" }, iteration: 100, selection: ["(on f11)"] },
    },
    {
      id: "culprit",
      title: "The atom at fault",
      text: [
        "The policy needed 13 of the 233 selections. The other 220 are all the ways to choose three of twelve sockets. The table of atoms tells what they have in common.",
      ],
      scene: { lab: { tab: "waste" } },
      question: {
        prompt: "Which atom should a better key penalize?",
        answers: [
          {
            text: "`(battery a)`",
            feedback: "It is in only a quarter of the wasted sets. The other sockets would remain.",
          },
          {
            text: "`(on ground)`",
            feedback:
              "It is in every wasted set, but the policy needs it too, so it does not tell the two apart.",
          },
          {
            text: "`(hoist-down)`",
            right: true,
            feedback:
              "It is in all 220 wasted sets, and in no needed one. It holds initially, so every estimate takes it to be free.",
          },
        ],
      },
    },
    {
      id: "better",
      title: "The better key",
      text: [
        "*Penalize* writes the key above: the paper's, plus 1000 for a set with `(hoist-down)`. It takes 13 iterations. The runs first differ in iteration 1, where the stairs now go before the hoist. Under the plots, both sets are weighed by both keys.",
        "Nothing was forbidden: those sets only wait, so no key can change the verdict. But this one knows the task by name. The column `size` hints at a cure that does not: the hoist's set has five atoms, and the stairs' has one.",
      ],
      scene: { options: { ...PAPER, key: BETTER_KEY }, lab: { tab: "compare", rival: PAPER } },
    },
    {
      id: "tune",
      title: "A key for other tasks",
      text: [
        "How much should the size count? *Tune* tries weights for it on some tasks. Then it tests the best key on tasks that it **held out**, since a key can look good just for having been fitted.",
        "In its list of tasks, choose the lighthouses alone. Hold out the last third, which are the tallest, and tune the weights.",
      ],
      scene: { lab: { tab: "tune" } },
    },
  ],
};
