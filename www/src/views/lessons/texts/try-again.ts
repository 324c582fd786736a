import { BEST, type Lesson, move } from "../lesson";

const aim = move("(aim)", "(aimed)", "(not (parked))");
const miss = move("(grab)", "(parked)", "(not (aimed))");

export const tryAgain: Lesson = {
  id: "try-again",
  title: "Try until it works",
  summary: "Cyclic policies, and what fairness assumes.",
  scene: { example: "claw", options: BEST, view: "play" },
  steps: [
    {
      id: "cyclic",
      title: "A fourth verdict",
      text: [
        "Back to the claw machine. The goal cannot be forced, as with the soufflé. But a sunk soufflé costs eggs, and a missed grab costs nothing: you are where you began.",
        "A policy is **cyclic** (in full, *strong cyclic*) if, whatever has happened, it can still get to the goal. From here on the planner tells such tasks from the weak ones, which may be lost for good.",
      ],
      scene: { play: { moves: [aim, miss] } },
    },
    {
      id: "loop",
      title: "The loop",
      text: [
        "Here are all the states. The dashed arrow closes a loop, which no strong policy has: a rank cannot fall all the way round.",
        "A cyclic policy asks less. *Every* outcome must stay among its states, and *some* outcome must lower the rank.",
      ],
      scene: { view: "watch", picture: "states", enlarged: true },
      question: {
        prompt: "How many steps does this policy take, at most?",
        answers: [
          {
            text: "3",
            feedback:
              "That is its luckiest play. Each miss adds two steps, and there may be any number of misses.",
          },
          {
            text: "There is no bound",
            right: true,
            feedback:
              "Any number of grabs may miss. Yet by chance the policy wins 100% of its plays, in 5 steps on average: long runs of misses are rare.",
          },
        ],
        reveal: { view: "play", play: { environment: "random", scores: true } },
      },
    },
    {
      id: "fairness",
      title: "What is assumed",
      text: [
        "An action is **fair** if, played in the same state again and again for ever, it has each of its outcomes again and again. A cyclic policy reaches the goal in every play that is fair to its actions.",
        "Dice are fair in this sense with probability 1, however they are loaded, so long as each outcome has some chance. An adversary is not: it holds you in this loop.",
      ],
      scene: { explain: true },
    },
    {
      id: "unfair",
      title: "A rigged machine",
      text: [
        "Fairness is a claim about the world, and it may be false. In this machine the owner decides when the claw grips. The name `grab_unfair_` tells the planner so.",
        "You can mark any action in this way, under Task, Options, “Fair actions”.",
      ],
      scene: { example: "rigged", view: "watch", picture: "states", enlarged: true, iteration: 0 },
      question: {
        prompt: "The states and the moves are as before, and none is losing. What is the verdict?",
        answers: [
          {
            text: "Cyclic, since nothing is ever lost",
            feedback:
              "Nothing is lost, but nothing need be gained either. The owner may let every grab miss.",
          },
          {
            text: "Weak",
            right: true,
            feedback:
              "An unfair action counts only if *all* its outcomes make progress, as in a strong policy. If every action is unfair, cyclic and strong are the same.",
          },
        ],
        reveal: { view: "play", explain: true },
      },
    },
  ],
};
