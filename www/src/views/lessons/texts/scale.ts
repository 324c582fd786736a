import { type Lesson, move, PAPER } from "../lesson";

/** The way across the first few squares, on a night without gusts. */
const firstSquares = ["left", "right", "middle", "right", "left", "middle"].flatMap((side, at) => {
  const [here, next, lane] = [`square-${at + 1}`, `square-${at + 2}`, `${side}-${at + 1}`];
  const lanes = `left-${at + 1} middle-${at + 1} right-${at + 1}`;
  return [
    move(`(set-out ${here} ${lanes})`, `(at ${lane})`, `(not (at ${here}))`),
    move(`(light ${lane})`, `(lit ${lane})`),
    move(`(walk-on ${lane} ${next})`, `(at ${next})`, `(not (at ${lane}))`),
  ];
});

export const scale: Lesson = {
  id: "scale",
  title: "Too many states to list",
  summary: "A hundred squares in the fog, and a way home through all of them.",
  scene: { example: "lamplighter", options: PAPER, view: "play" },
  steps: [
    {
      id: "fog",
      title: "A foggy night",
      text: [
        "A lamplighter crosses 100 squares on his way home. At each, the fog leads him into one of three lanes, whose lamp he must light to go on. A gust may put his taper out.",
        "The lamps stay lit, so he can come home to any of 3¹⁰⁰ towns. That is more than 10⁴⁷ states. Press Autoplay to see one of them.",
      ],
      scene: { play: { environment: "random" } },
      question: {
        prompt: "About how many instructions does a strong policy need?",
        answers: [
          {
            text: "Under a thousand",
            right: true,
            feedback:
              "This one has 802, about eight for each square; the list adds the goal. It was found in your browser as this lesson opened.",
          },
          {
            text: "About a million",
            feedback: "Fewer. Does it matter, at the last square, which lamp he lit at the first?",
          },
          {
            text: "One for each state",
            feedback:
              "A table of states would. But one instruction serves every state that contains its set.",
          },
        ],
        reveal: { view: "watch", panel: "ranks", picture: "derivation" },
      },
    },
    {
      id: "relevance",
      title: "Only what matters",
      text: [
        "The state gains a lit lamp at every square. But the instruction that fires never names more than three atoms. They are outlined in the state.",
        "Regression carries back only what the rest of the way needs. No set asks for a lamp that is behind him, so those cost nothing.",
      ],
      scene: { play: { moves: firstSquares, environment: "random" } },
    },
    {
      id: "worst-case",
      title: "A promise about every night",
      text: [
        "No one could try all of these plays. Yet each instruction's outcomes lead to lower ranks, and that can be checked one instruction at a time.",
        "Against the adversary, who keeps blowing out the taper, he is home in 399 steps.",
      ],
      scene: { explain: true },
    },
  ],
};
