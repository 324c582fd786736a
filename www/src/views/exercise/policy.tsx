// Choose an action for each state, and see the play that beats that policy.

import type { JSX } from "preact";

import type { Arena, ArenaState, Counterplay, PolicyMark, Verdict } from "../../engine";
import { Explained, RegionBadge } from "../../ui";
import { Action } from "../shared/names";
import { Board, NoArena, stateName, useArena } from "./arena";
import { type KindProps, nameOf, picked, useMark } from "./picks";
import { HandIn, type Result } from "./sheet";

/** The names of a state's moves. Two actions may share a name. */
function moveNames({ moves }: ArenaState): string[] {
  return moves.map(({ action }, place) => {
    const earlier = moves.slice(0, place).filter((other) => other.action === action).length;
    return earlier > 0 ? `${action} ${earlier + 1}` : action;
  });
}

/** Where there is just one move, it is chosen. */
function choiceIn(state: ArenaState): number | null {
  const place = moveNames(state).indexOf(picked(nameOf(state.makes)) ?? "");
  return state.moves.length === 1 ? 0 : place < 0 ? null : place;
}

export function Policy({ run, exercise }: KindProps): JSX.Element {
  const arena = useArena(run, exercise.moves);
  const policy = arena?.states.map(choiceIn) ?? [];
  const mark = useMark(
    arena ? () => run.query("mark_policy", exercise.moves, policy) : undefined,
  )?.mark;
  if (!arena) return <NoArena run={run} isSought={arena === undefined} />;
  const play = mark?.beaten?.states ?? [];
  return (
    <Board
      arena={arena}
      question={
        <Explained text="Choose an action for each state that your policy can come to, so that it is best-effort." />
      }
      choices={arena.states.map((state) =>
        moveNames(state).map((value) => ({ value, label: <Action name={value} /> })),
      )}
      looks={{
        colour: (place) => (play.includes(place) ? arena.states[place]?.region : undefined),
        isChosen: (place, move) => arena.states[place]?.moves[policy[place] ?? -1] === move,
        marked: { places: play, as: "the play that beats it" },
      }}
    >
      <HandIn
        solution={arena.states.map((state) => [
          nameOf(state.makes),
          moveNames(state)[state.best ?? 0] ?? "",
        ])}
        result={mark ? resultOf(arena, mark, policy) : undefined}
      />
    </Board>
  );
}

const PRAISE: Partial<Record<Verdict, [word: string, reason: string]>> = {
  strong: ["Strong.", "Your policy reaches the goal whatever the outcomes."],
  cyclic: ["Cyclic.", "Your policy reaches the goal if the outcomes are fair, and is best-effort."],
  weak: ["Best-effort.", "The start is only weak, and your policy throws no chance away."],
  losing: ["Best-effort.", "The start is losing, so every policy does as well as any other."],
};

const PROMISES: Partial<Record<Verdict, string>> = {
  strong: "the goal can be forced, and your policy does not force it",
  cyclic: "fair outcomes can make the goal sure, and under your policy they do not",
  weak: "the goal can still be reached, and no play of your policy reaches it",
};

function resultOf(arena: Arena, mark: PolicyMark, policy: (number | null)[]): Result {
  const { achieves, beaten } = mark;
  if (!beaten) {
    const [word, reason] = PRAISE[achieves] ?? [];
    return { isRight: true, word, reason };
  }
  const [from = 0, last = 0] = [beaten.states[beaten.from], beaten.states.at(-1)];
  const promise = arena.states[from]?.region ?? "unknown";
  const isOpen = beaten.end.kind === "unchosen";
  const merit = beaten.from > 0 && `Your policy is ${achieves}, but not best-effort. `;
  return {
    isRight: false,
    word: isOpen ? undefined : "Beaten.",
    reason: (
      <>
        {isOpen ? (
          `Play can come to ${stateName(last)}, for which you have chosen no action.`
        ) : (
          <>
            {merit}From {stateName(from)} {PROMISES[promise]}.
          </>
        )}
        <Play arena={arena} play={beaten} policy={policy} promise={promise} />
      </>
    ),
  };
}

interface PlayProps {
  arena: Arena;
  play: Counterplay;
  policy: (number | null)[];
  promise: Verdict;
}

function Play({ arena, play: { states, end }, policy, promise }: PlayProps): JSX.Element {
  const isLoop = end.kind === "loop";
  return (
    <>
      <ol class="counterplay wrap" aria-label="The play">
        {states.map((place, step) => {
          const state = arena.states[place];
          const move = step + 1 < states.length && state?.moves[policy[place] ?? -1];
          return (
            <li>
              <RegionBadge region={state?.region ?? "unknown"}>
                {place + 1} {state?.region}
              </RegionBadge>{" "}
              {move && (
                <>
                  <Action name={move.action} /> →
                </>
              )}
            </li>
          );
        })}
      </ol>
      {isLoop && `It goes round from ${stateName(states.at(-1) ?? 0)} for ever`}
      {isLoop && (promise === "cyclic" ? ", with every outcome of each fair action." : ".")}
    </>
  );
}
