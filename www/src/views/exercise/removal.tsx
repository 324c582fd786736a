// Say which sets leave the antichain.

import type { JSX } from "preact";

import { useQuery, type WrongRemoval } from "../../engine";
import { Checkbox, count, Explained } from "../../ui";
import { Atom } from "../shared/names";
import { type KindProps, nameOf, picked, toggle, useMark } from "./picks";
import { HandIn, Turns, Waiting, WholeSet } from "./sheet";

export function Removal({ run, exercise }: KindProps): JSX.Element | null {
  const question = useQuery(run, "removal_question", [exercise.from]);
  const names = question?.sets.map(nameOf) ?? [];
  const chosen = names.flatMap((name, place) => (picked(name) === undefined ? [] : place));
  const marked = useMark(
    question ? () => run.query("mark_removal", exercise.from, chosen) : undefined,
  );
  if (question === undefined) return null;
  if (!question) {
    return <Waiting>In this run, no set joins an antichain that already has another.</Waiting>;
  }
  const { selected, sets, shared, antichain_size: size, phase, answer } = question;
  const wrong = marked?.mark;
  return (
    <div class="sheet">
      <p class="question">
        <WholeSet atoms={selected} />{" "}
        <Explained text={`joins the antichain of the ${phase} phase. Which sets leave it?`} />
      </p>
      {(size > sets.length || shared.length > 0) && (
        <p class="muted">
          {size > sets.length && `Here are ${sets.length} of its ${count(size, "set")}. `}
          {shared.length > 0 && (
            <>
              These and the new set all have <WholeSet atoms={shared} most={4} /> as well.
            </>
          )}
        </p>
      )}
      <div class="leavers" role="group" aria-label="The antichain">
        {sets.map((atoms, place) => {
          const mistake = wrong?.find(({ set }) => set === place);
          return (
            <div class={mistake && "wrong"}>
              <Checkbox
                label={<WholeSet atoms={atoms} />}
                value={chosen.includes(place)}
                onChange={() => toggle(nameOf(atoms))}
              />
              {mistake && <Mistake mistake={mistake} />}
            </div>
          );
        })}
      </div>
      <HandIn
        solution={answer.map((place) => [names[place] ?? "", ""])}
        result={
          wrong && {
            isRight: wrong.length === 0,
            reason:
              wrong.length > 0
                ? `${count(wrong.length, "set is", "sets are")} marked above.`
                : answer.length > 0
                  ? "A set leaves if it contains the new one, which then covers all of its states."
                  : "No set contains the new one, so all stay.",
          }
        }
      />
      <Turns exercise={exercise} place={question.place} />
    </div>
  );
}

function Mistake({ mistake: { lacks } }: { mistake: WrongRemoval }): JSX.Element {
  return lacks === null ? (
    <p>It leaves: it has every atom of the new set.</p>
  ) : (
    <p>
      It stays: it lacks <Atom name={lacks} />, so it does not contain the new set.
    </p>
  );
}
