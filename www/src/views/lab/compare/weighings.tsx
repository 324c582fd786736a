// Where two runs first differ: both sets under both keys, term by term.

import type { JSX } from "preact";

import {
  type KeyExplanation,
  type Run,
  type SetCard,
  type Weighing,
  useAnswer,
} from "../../../engine";
import { count, Table } from "../../../ui";
import { termText } from "../../shared/inspector/key-facts";
import type { Moment } from "../../shared/moment";
import { Action, Atoms, byInitial } from "../../shared/names";
import { choiceReason, keyText } from "../../shared/reasons";
import { Swatch } from "../plots/plot";
import { useDifference } from "./difference";
import { nameOf, type Rival } from "./runs";

/** One of the two runs, and the set that it selects. */
interface Side {
  name: string;
  style: number;
  set: SetCard;
}

async function weigh(own: Run, other: Run, at: number): Promise<Weighing | null> {
  const theirs = await other.query("portable_selection", at);
  return theirs && own.query("weighing", at, theirs);
}

export function Weighings({ moment, rival }: { moment: Moment; rival: Rival }): JSX.Element | null {
  const main = moment.run;
  const { at = 0, sets: [ours, theirs] = [] } = useDifference(moment, rival.run) ?? {};
  const differs = ours !== undefined && theirs !== undefined;
  const weighings = useAnswer(
    [],
    async () =>
      differs ? Promise.all([weigh(main, rival.run, at), weigh(rival.run, main, at)]) : null,
    [differs, at],
  );
  if (!differs || !weighings) return null;
  const sides: [Side, Side] = [
    { name: nameOf(main, main), style: 0, set: ours },
    { name: nameOf(rival.run, main), style: rival.style, set: theirs },
  ];
  return (
    <section class="weighings stack" aria-label="The first difference">
      <h3>The first difference, in iteration {count(at)}</h3>
      {sides.map((side, index) => {
        const weighing = weighings[index];
        return weighing && <UnderKey key={index} sides={sides} side={side} weighing={weighing} />;
      })}
    </section>
  );
}

function UnderKey(props: { sides: [Side, Side]; side: Side; weighing: Weighing }): JSX.Element {
  const { sides, side, weighing } = props;
  const { own, other, name } = weighing;
  const columns = [...new Set(own.terms.map(({ text }) => text))];
  columns.sort((first, second) => own.key.indexOf(first) - own.key.indexOf(second));
  const isSamePhase = sides[0].set.phase === sides[1].set.phase;
  const row = ({ set, style }: Side, key: KeyExplanation | null, isOwn: boolean): JSX.Element => (
    <tr key={style} class={isOwn ? "weighing-own" : ""}>
      <th scope="row" class={`phase-${set.phase}`}>
        <Swatch style={style} /> <Atoms atoms={set.atoms} most={4} look={byInitial} />{" "}
        <span class="muted">
          {set.action ? (
            <>
              from <Action name={set.action} />
            </>
          ) : (
            "of the goal"
          )}
          {!isSamePhase && `, in the ${set.phase} phase`}
        </span>
        {isOwn && <span class="visually-hidden">, selected</span>}
      </th>
      {columns.map((text) => {
        const term = key?.terms.find((term) => term.text === text);
        return <td key={text}>{term ? termText(term.value) : "–"}</td>;
      })}
      <td>{key?.parts.map(keyText).join(", ") ?? "–"}</td>
    </tr>
  );
  return (
    <div data-testid="weighing">
      <p>
        <Swatch style={side.style} /> <b>{side.name}</b>: {name && `“${name}”, `}
        <code>{own.key}</code>
      </p>
      <div class="lab-table" role="group" aria-label={`Key of ${side.name}`} tabIndex={0}>
        <Table class="figures-table" columns={["", ...columns, "key"]}>
          {sides.map((it) => row(it, it === side ? own : other, it === side))}
        </Table>
      </div>
      <p class="hint">
        {reason(weighing, side.set, isSamePhase)}
        {own.in_window && " A depth window is open, and adds the depth to the first part."}
      </p>
    </div>
  );
}

/** Why this run selected its own set, and not the other. */
function reason(weighing: Weighing, { phase }: SetCard, isSamePhase: boolean): string {
  const { chooser, own, other, other_status } = weighing;
  if (chooser.kind !== "key") {
    return `The key had no say. ${choiceReason({ chooser, phase, key: null, in_window: false })[1]}`;
  }
  if (!isSamePhase) return `This run was at work on the ${phase} phase, so it had no such choice.`;
  if (other_status === "skipped") return "This run skipped the other set.";
  if (other_status !== "pooled" || !other) return "The other set was not in this run's pool.";
  const part = own.parts.findIndex((value, place) => value !== other.parts[place]);
  const [ours, theirs] = [own.parts[part], other.parts[part]];
  if (ours === undefined || theirs === undefined) return "The two tie, so the older went first.";
  if (ours > theirs) return "The other set has the lesser key, but was passed over.";
  const decider = part === 0 ? "The first part decides" : `Part ${part + 1} breaks the tie`;
  return `${decider}: ${keyText(ours)} is less than ${keyText(theirs)}.`;
}
