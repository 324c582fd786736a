import { type Lesson, move, PAPER } from "../lesson";

const sinks = move("(bake)", "(not (batter))");
const whisk = move("(whisk)", "(batter)", "(not (spare-eggs))");

export const weakAndLosing: Lesson = {
  id: "weak-and-losing",
  title: "Weak and losing",
  summary: "When the goal takes luck, and when no luck is enough.",
  scene: { example: "souffle", options: PAPER, view: "play" },
  steps: [
    {
      id: "weak",
      title: "It might work",
      text: [
        "A soufflé rises or it sinks, and the oven decides. You have batter, and eggs for one more try.",
        "No policy is strong, but *some* outcomes lead to the goal. Such a state is **weak**. A state from which none do is **losing**. The region of the initial state is the **verdict** on the task.",
      ],
      question: {
        prompt: "Suppose that both soufflés sink. What is the state then?",
        answers: [
          {
            text: "Still weak",
            feedback: "Weak needs some way to the goal, and without batter or eggs there is none.",
          },
          {
            text: "Losing",
            right: true,
            feedback:
              "The agent made no mistake, and lost all the same. A weak state promises a chance and nothing more.",
          },
        ],
        reveal: { play: { moves: [sinks, whisk, sinks] } },
      },
    },
    {
      id: "two-phases",
      title: "Two searches",
      text: [
        "The planner first grows the strong region. Here it stops at `{(risen)}`: `(bake)` has an outcome with no witness, so the pool runs empty. That *proves* that the start is not strong.",
        "Then it begins again from the goal, and asks for a witness of just *one* outcome. This is classical regression, and it gives the weak region. Each search is a **phase**. Step along the timeline to see both.",
        "Where the phases take turns, as under *Auto*, a state may get into the weak region while it could still prove strong. It is then marked **W+**.",
      ],
      scene: { view: "watch", picture: "states", iteration: { selects: ["(risen)"] } },
    },
    {
      id: "loop",
      title: "Endless tries",
      text: [
        "This claw machine is stuck on free play. A grab may miss, but then you simply aim again. No state is losing.",
      ],
      scene: { example: "claw" },
      question: {
        prompt: "You can never run out of tries. Why is the task weak, and not strong?",
        answers: [
          {
            text: "The claw may miss every time",
            right: true,
            feedback:
              "The environment need not be fair, and it wins by keeping you in a loop. If you trust it to relent in the end, you want a *cyclic* policy. This lesson does not ask for one, and “Try until it works” does.",
          },
          {
            text: "The chance of a grip is too small",
            feedback:
              "There are no probabilities here. Strong means *every* sequence of outcomes, however unlikely.",
          },
          {
            text: "The planner has missed a better policy",
            feedback: "In each state only one action applies, so there is no other policy.",
          },
        ],
        reveal: { explain: true },
      },
    },
    {
      id: "losing",
      title: "No luck is enough",
      text: [
        "A busker has a fiddle and no bow. He can pawn the fiddle for a bow or for cash, and cash will buy a bow or get the fiddle back.",
        "He can have either, and never both. This task is losing: it has no plan even if he picks the outcomes himself.",
        "You can ask for such an explanation of any verdict, with “Why?” beside it.",
      ],
      scene: { example: "busker", explain: true },
    },
    {
      id: "your-turn",
      title: "Your turn",
      text: [
        "Here is the soufflé once more. Begin beside the goal, and beside the state in which nothing can be done.",
        "Exercises like this one can be had on any task, under *Work it out*.",
      ],
      scene: { exercise: "regions" },
    },
  ],
};
