// Colour the states by region.

import type { JSX } from "preact";

import { type Arena, type Verdict, verdictsOf, type WrongColour } from "../../engine";
import { count, Explained } from "../../ui";
import { Action } from "../shared/names";
import { Board, NoArena, stateName, useArena } from "./arena";
import { type KindProps, nameOf, picked, useMark } from "./picks";
import { HandIn } from "./sheet";

/** Of the actions that fail a colour, so many are named. */
const MOST_NAMED = 3;

export function Colouring({ run, exercise }: KindProps): JSX.Element {
  const arena = useArena(run, exercise.moves);
  const regions = arena ? verdictsOf(arena.solution) : [];
  const colours = (arena?.states ?? []).map(({ given, region, makes }): Verdict => {
    return given ? region : (regions.find((own) => own === picked(nameOf(makes))) ?? "unknown");
  });
  const wrong = useMark(
    arena ? () => run.query("mark_colours", exercise.moves, colours) : undefined,
  )?.mark;
  if (!arena) return <NoArena run={run} isSought={arena === undefined} />;

  const blank = colours.filter((colour) => colour === "unknown").length;
  const choices = regions.map((value) => ({ value, label: value }));
  const either = `${regions.slice(0, -1).join(", ")} or losing`;
  return (
    <Board
      arena={arena}
      question={<Explained text={`Is each state ${either}? Work backwards from what is given.`} />}
      choices={arena.states.map(({ given }) => (given ? [] : choices))}
      looks={{
        colour: (place) => (colours[place] === "unknown" ? undefined : colours[place]),
        marked: { places: wrong?.map(({ state }) => state) ?? [], as: "wrong" },
      }}
      remark={(place) => {
        const mistake = wrong?.find(({ state }) => state === place);
        return mistake && <Mistake arena={arena} mistake={mistake} colour={colours[place]} />;
      }}
    >
      <HandIn
        solution={arena.states.map(({ makes, region }) => [nameOf(makes), region])}
        lacking={
          blank > 0 ? `${count(blank, "state has", "states have")} no colour yet.` : undefined
        }
        result={
          wrong
            ? {
                isRight: wrong.length === 0,
                reason:
                  wrong.length > 0
                    ? `${count(wrong.length, "state is", "states are")} marked, each with the reason.`
                    : `The start is ${colours[0]}.`,
              }
            : undefined
        }
      />
    </Board>
  );
}

interface MistakeProps {
  arena: Arena;
  mistake: WrongColour;
  colour: Verdict | undefined;
}

function Mistake({ arena, mistake, colour }: MistakeProps): JSX.Element | null {
  const state = arena.states[mistake.state];
  if (!state) return null;
  const { moves, region, best } = state;
  if (mistake.spoilers) {
    if (moves.length === 0) return <>It is not {colour}: it is no goal, and no action applies.</>;
    const fails = colour === "weak" ? "losing" : `not ${colour}`;
    const clauses = moves.slice(0, MOST_NAMED).map(({ action, to }, at) => {
      const spoiler = mistake.spoilers?.[at] ?? 0;
      const stays =
        to.length === 1
          ? "changes nothing."
          : `${colour === "strong" ? "" : "is unfair, and "}can leave the state as it is, every time.`;
      return (
        <>
          {" "}
          <Action name={action} />{" "}
          {to.length > 1 && colour === "weak"
            ? "leads only to losing states."
            : spoiler === mistake.state
              ? stays
              : `${to.length > 1 ? "can lead" : "leads"} to ${stateName(spoiler)}, which is ${fails}.`}
        </>
      );
    });
    return (
      <>
        It is not {colour}.{clauses} {moves.length > MOST_NAMED && "No other action does better."}
      </>
    );
  }
  const move = moves[best ?? -1];
  if (!move) return null;
  const hope = move.to.find((to) => arena.states[to]?.region !== "losing" && to !== mistake.state);
  return (
    <>
      It is better than {colour}: <Action name={move.action} />{" "}
      {region === "weak"
        ? `can lead to ${stateName(hope ?? 0)}, from which the goal can be reached.`
        : region === "strong"
          ? "leads only to strong states, and nearer the goal."
          : "leads only to states from which fair outcomes reach the goal, and can make progress."}
    </>
  );
}
