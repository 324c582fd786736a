import { type Lesson, move, PAPER } from "../lesson";

export const outcomes: Lesson = {
  id: "outcomes",
  title: "Outcomes and strong policies",
  summary: "You choose the action, and the world chooses what comes of it.",
  scene: { example: "river", options: PAPER, view: "play" },
  steps: [
    {
      id: "two-players",
      title: "The river has a say",
      text: [
        "You are at a camp, and want to be in the town across the river. In classical planning, each action would have one effect. Here an action can have several **outcomes**. You, the **agent**, choose the action. The **environment** chooses the outcome, and you see which.",
        "This is **FOND** planning: fully observable, nondeterministic.",
        "Choose `(swim)`, and then `(raft)`, to see where each can lead.",
      ],
      scene: { play: { agent: "user" } },
    },
    {
      id: "swim",
      title: "A plan is not enough",
      text: [
        "`(swim)` ends in the town or in the rapids, from which there is no way out. `(raft)` ends on a beach or under a cliff. You can walk to town from the beach, but to climb the cliff you need the rope that lies in the camp.",
      ],
      scene: { view: "watch", picture: "states", enlarged: true, iteration: 0 },
      question: {
        prompt: "Which first action makes sure that you reach the town?",
        answers: [
          {
            text: "`(swim)`",
            feedback:
              "It is the shortest plan if the river is kind. But nothing makes it kind, and it may choose the rapids.",
          },
          {
            text: "`(raft)`",
            feedback: "The raft may land under the cliff, with the rope still in the camp.",
          },
          {
            text: "`(take-rope)`",
            right: true,
            feedback:
              "With the rope, both landings are good. You may never use it, and it is still the only safe start.",
          },
        ],
        reveal: { view: "play", play: { moves: [move("(take-rope)", "(has-rope)")] } },
      },
    },
    {
      id: "policy",
      title: "An answer to everything",
      text: [
        "No fixed list of actions works here: after the raft, you must look where you are. What you need is a **policy**, which names an action for each state. It is **strong** if it reaches the goal whatever the outcomes.",
        "Now the planner's policy is the agent, and you are the river. Choose an outcome, undo, and try the other. You cannot keep it from the town.",
      ],
      scene: { play: { moves: [move("(take-rope)", "(has-rope)")] } },
    },
    {
      id: "states",
      title: "The whole game",
      text: [
        "Here is every state that can be reached. A state is called strong if a strong policy starts from it: that is, if it is a goal, or *some* action has *only* strong outcomes.",
        "The planner finds these states backwards from the goal. Drag the timeline to watch the strong **region** grow until it takes in the start.",
      ],
      scene: { view: "watch", picture: "states", enlarged: true },
    },
  ],
};
