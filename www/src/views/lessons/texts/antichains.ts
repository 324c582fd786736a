import { type Lesson, PAPER } from "../lesson";

export const antichains: Lesson = {
  id: "antichains",
  title: "Upward closure and antichains",
  summary: "How a few small sets stand for a great many states.",
  scene: { example: "dragon", options: PAPER, picture: "lattice" },
  steps: [
    {
      id: "lattice",
      title: "Sixteen states",
      text: [
        "A small dragon will not sleep without its teddy, or else a book read by lamplight. A state is the set of facts, or **atoms**, that hold. So four facts make 16 states.",
        "The picture is their **lattice**. Each line going up adds one atom.",
        "The goal is `{(asleep)}`. It is met by that set and by every set above it: the 8 that are shaded.",
      ],
      scene: { iteration: 0 },
    },
    {
      id: "more-is-safe",
      title: "More never hurts",
      text: ["With the teddy, you can tuck the dragon in. So the state `{(teddy)}` is strong."],
      scene: { iteration: 0 },
      question: {
        prompt: "What does that tell you of the state `{(teddy) (book)}`?",
        answers: [
          {
            text: "It is strong too",
            right: true,
            feedback:
              "Preconditions and goals only ask for atoms to hold, so an extra atom spoils nothing. The strong region is **upward closed**: with a set, it has all that lie above it.",
          },
          {
            text: "Nothing: it needs a check of its own",
            feedback:
              "Whatever works with the teddy alone still works with a book beside it: the strong region is **upward closed**. Even a negated condition is no exception: `(not (book))` would count as an atom of its own.",
          },
        ],
        reveal: { iteration: { selects: ["(teddy)"] } },
      },
    },
    {
      id: "count",
      title: "Keep only the bottom",
      text: [
        "To describe an upward closed region, it is enough to list its least sets. A state is **covered** if it contains one of them. So far they are `{(asleep)}` and `{(teddy)}`, which cover 12 states. Next comes `{(lamp) (book)}`, for reading aloud.",
      ],
      scene: { iteration: { before: ["(lamp)", "(book)"] } },
      question: {
        prompt: "How many states will the three sets cover?",
        answers: [
          {
            text: "13",
            right: true,
            feedback:
              "Four states have the lamp and the book, but three of them were covered already.",
          },
          {
            text: "16",
            feedback:
              "Four states have the lamp and the book, but how many of those are shaded already?",
          },
          {
            text: "20",
            feedback: "That is 8 + 8 + 4, but the closures overlap. There are only 16 states.",
          },
        ],
        reveal: { iteration: { selects: ["(lamp)", "(book)"] } },
      },
    },
    {
      id: "antichain",
      title: "The antichain",
      text: [
        "None of these three sets contains another. Such a family is an **antichain**, and this one is the **basis** of the shaded region.",
        "This is all that the planner needs of a region. It need not list the states. With 100 atoms, `{(teddy)}` alone would stand for 2⁹⁹ of them.",
      ],
      scene: { iteration: { selects: ["(lamp)", "(book)"] } },
    },
  ],
};
