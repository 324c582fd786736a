// What an action lacks, with each name linked to its line in the text.

import { batch } from "@preact/signals";
import type { JSX } from "preact";

import { goTo } from "../../../editor/diagnostics";
import type { Lack, Need, Obstacles, Run, Way } from "../../../engine";
import { display, page, work } from "../../../state";
import { count } from "../../../ui";
import { Name } from "../names";

const MOST_LACKS = 8;
const MOST_CLASHES = 3;

export interface Reading {
  run: Run;
  found: Obstacles;
  /** The fact that the trail goes on with, and how to make it go on with another. */
  next?: number;
  onFollow?: (fact: number) => void;
}

export function Line({ of, place }: { of: Reading; place: number }): JSX.Element | null {
  const where = of.found.places[place];
  // A temporal goal that is given as an option has no file.
  const source = where && of.run.sources[where.source];
  if (!source) return null;
  const { line } = where.range.start;
  const name = `${source.name}, line ${line}`;
  const show = (): void =>
    batch(() => {
      work.taskPanelOpen.value = true;
      goTo(where);
    });
  return (
    <button
      type="button"
      class="go-to line-link"
      aria-label={name}
      title={name}
      disabled={page.stale.value || display.embedded.value}
      onClick={show}
    >
      line&nbsp;{line}
    </button>
  );
}

function Lacking({ of, lack }: { of: Reading; lack: Lack }): JSX.Element {
  const { text, place, fact } = lack;
  const { next, onFollow } = of;
  return (
    <>
      {fact !== null && onFollow ? (
        <button
          type="button"
          class="offer lack"
          aria-pressed={fact === next}
          title="Follow this fact"
          onClick={() => onFollow(fact)}
        >
          <Name>{text}</Name>
        </button>
      ) : (
        <Name>{text}</Name>
      )}{" "}
      <Line of={of} place={place} />
    </>
  );
}

function Lacks({ of, lacks, joint }: { of: Reading; lacks: Lack[]; joint: string }): JSX.Element {
  const shown = lacks.filter(({ fact }, at) => at < MOST_LACKS || fact === of.next);
  return (
    <>
      {shown.map((lack, at) => [at > 0 && joint, <Lacking of={of} lack={lack} />])}
      {lacks.length > shown.length && `${joint}${count(lacks.length - shown.length)} more`}
    </>
  );
}

function Wanted({ of, need: { kind, lacks, clashes } }: { of: Reading; need: Need }): JSX.Element {
  if (lacks.length + clashes.length === 0) return <>a condition that is false as it is written</>;
  const never = lacks.length === 1 ? ", which never holds" : ", none of which ever holds";
  return (
    <>
      {kind === "otherwise" && "a further "}
      {kind === "object" && "an object for "}
      <Lacks of={of} lacks={lacks} joint=" or " />
      {kind === "otherwise" && " in the initial state"}
      {kind === "object" && ", whose type has none"}
      {clashes
        .slice(0, MOST_CLASHES)
        .map((clash, at) => [
          at === 0 && lacks.length > 0 && never,
          at + lacks.length > 0 && ", or else ",
          <Lacks of={of} lacks={clash} joint=" and " />,
          ", which never hold together",
        ])}
      {clashes.length > MOST_CLASHES && ", or else other facts that never do"}
    </>
  );
}

export function Needs({ of, needs }: { of: Reading; needs: Need[] }): JSX.Element {
  return <>{needs.map((need, at) => [at > 0 && ", and ", <Wanted of={of} need={need} />])}</>;
}

interface WaysProps {
  of: Reading;
  ways: Way[];
  more: boolean;
  /** What each would do, such as "add". Without it, each would just apply. */
  verb?: string;
}

export function Ways({ of, ways, more, verb }: WaysProps): JSX.Element {
  return (
    <ul class="ways">
      {ways.map(({ name, place, needs }) => (
        <li class={needs[0]?.kind === "otherwise" ? "muted" : undefined}>
          {needs[0]?.kind === "otherwise" && "Any other "}
          {verb === "derive" ? "The rule for " : ""}
          <Name>{name}</Name> <Line of={of} place={place} /> {verb && `would ${verb} it, but `}
          {needs.length > 0 ? "needs " : verb ? "never does" : "has a condition that never holds"}
          <Needs of={of} needs={needs} />.
        </li>
      ))}
      {more && (
        <li class="muted">
          {verb
            ? `Whatever else would ${verb} it never does.`
            : "Nor does any other instance apply."}
        </li>
      )}
    </ul>
  );
}
