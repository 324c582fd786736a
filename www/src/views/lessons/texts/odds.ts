import { type Lesson, move, PAPER } from "../lesson";

const slideSouth = move("(west y4 x1)", "(you y3 x1)", "(not (you y4 x1))");

export const odds: Lesson = {
  id: "odds",
  title: "The best bet",
  summary: "Best-effort policies are many, and the odds choose among them.",
  scene: { example: "frozen-lake", view: "play" },
  steps: [
    {
      id: "many",
      title: "Many ways to do your best",
      text: [
        "Cross the frozen lake, from the top left to the bottom right. Each step goes where you aim it, or slides to either side, and there is no way out of a hole.",
        "No state on the ice is strong or cyclic. So best effort asks just one thing: wherever you are, luck must be able to take you on to the goal. Very many policies do that, and this is the paper's.",
      ],
      scene: { options: PAPER, view: "world" },
      question: {
        prompt: "Each step has three outcomes, all as likely. How many plays does this policy win?",
        answers: [
          {
            text: "As many as any best-effort policy",
            feedback:
              "It wins 6.5%, and another wins 82%. Best effort only asks which plays *can* be won, and never reads the **odds**.",
          },
          {
            text: "Perhaps far fewer than another",
            right: true,
            feedback:
              "It wins 6.5%, and another wins 82%. Best effort only asks which plays *can* be won, and never reads the **odds**.",
          },
        ],
        reveal: { view: "play", play: { environment: "random", scores: true } },
      },
    },
    {
      id: "choose",
      title: "The odds choose",
      text: [
        "By default the planner goes on, once it has a best-effort policy. It works out that policy's chance from each state, changes an action wherever another has a greater one, and repeats until none has.",
        "Look at the cell below the start. There is a hole just to its east, and the goal lies to the south-east.",
      ],
      scene: { view: "world" },
      question: {
        prompt: "Which way should you aim from there?",
        answers: [
          {
            text: "South, towards the goal",
            feedback:
              "One time in three that slides east into the hole, so it wins 55%. Aim west, at the shore: no slide goes backwards, so none can end in the hole.",
          },
          {
            text: "West, at the shore",
            right: true,
            feedback:
              "No slide goes backwards, so none can end in the hole, and one in three takes you south all the same. That wins 82%, and south 55%.",
          },
        ],
        reveal: { view: "play", play: { moves: [slideSouth], agent: "user" } },
      },
    },
    {
      id: "order",
      title: "Region, chance, cost",
      text: [
        "The order is fixed: the best region first, then the greatest chance, and then the least **expected cost**. So the policy is still best-effort, and never gives up a guarantee to save a step.",
        "Patience has its price: a play takes 48.7 steps on average, where 6 would do with luck. Press “Play to the end” to see one. Where a task gives no odds, the outcomes of a oneof are taken to be equally likely.",
      ],
      scene: { play: { environment: "random", scores: true } },
    },
  ],
};
