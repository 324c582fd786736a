// A fact that never holds, followed back to the cause.

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

import { type Absence, type Need, useQuery } from "../../../engine";
import { Button, count } from "../../../ui";
import { Name, Names } from "../names";
import { Line, type Reading, Ways } from "./needs";

/** A longer trail shows so many facts at each end. */
const ENDS = 3;
const VERBS = { fact: "add", negation: "delete", derived: "derive" };

interface Props {
  of: Reading;
  /** The trail begins at the first of these, until the reader picks another. */
  needs: Need[];
  /** What has those needs. */
  head: (of: Reading) => ComponentChildren;
}

export function Trail({ of, needs, head }: Props): JSX.Element {
  const first = needs.flatMap(({ lacks }) => lacks).flatMap(({ fact }) => fact ?? []);
  const [start, setStart] = useState(first.slice(0, 1));
  const [isWhole, setWhole] = useState(false);
  const trail = useQuery(of.run, "obstacle_trail", [start]) ?? [];
  const after = (steps: number): Reading => ({
    ...of,
    next: trail[steps],
    onFollow(fact) {
      const known = trail.slice(0, steps).indexOf(fact);
      setStart(known < 0 ? [...trail.slice(0, steps), fact] : trail.slice(0, known + 1));
    },
  });
  // What the reader has picked stays in sight.
  const from = Math.max(ENDS, start.length + 1);
  const hidden = isWhole || trail.length < from + ENDS + 2 ? 0 : trail.length - from - ENDS;
  const steps = trail.map((fact, at) => {
    if (at >= from && at < from + hidden) {
      return (
        at === from && (
          <li key="gap" class="trail-gap">
            <Button small onClick={() => setWhole(true)}>
              Show {count(hidden, "more fact")}
            </Button>
          </li>
        )
      );
    }
    return <Step key={at} of={after(at + 1)} absence={of.found.facts[fact] as Absence} />;
  });
  const factOf = (fact: number): Absence => of.found.facts[fact] as Absence;
  const passed = trail.map(factOf);
  const root =
    passed.at(-1)?.lead === null ? undefined : passed.findLast(({ circle }) => circle.length > 0);
  const circle = root?.circle.map((fact) => factOf(fact).name) ?? [];
  return (
    <>
      {head(after(0))}
      {trail.length > 0 && (
        <ol class="trail" aria-label="The way to the cause">
          {steps}
          {circle.length > 0 && (
            <li class="cause">
              That is circular: <Names names={circle} />{" "}
              {circle.length > 1 ? "need each other" : "needs itself"}, and the initial state{" "}
              <Line of={of} place={0} /> has nothing to break it.
            </li>
          )}
        </ol>
      )}
    </>
  );
}

function Step({ of, absence }: { of: Reading; absence: Absence }): JSX.Element {
  const { name, kind, ways, more, lead } = absence;
  const isEnd = ways.length === 0 && !more;
  const isCut = ways.length === 0 && more;
  const verb = VERBS[kind];
  return (
    <li class={lead === null && !isCut ? "cause" : undefined}>
      <p>
        {kind === "fact" && name.includes(" ?") && "No fact "}
        <b>
          <Name>{kind === "negation" ? name.slice("(not ".length, -1) : name}</Name>
        </b>{" "}
        {kind === "derived"
          ? "is derived"
          : `${kind === "fact" && !name.includes(" ?") ? "does not hold" : "holds"} at the start`}
        {isCut && ", and is not followed further"}
        {isEnd && kind === "derived" && ", and no rule fits it"}
        {isEnd &&
          kind !== "derived" && [" ", <Line of={of} place={0} />, `, and no action can ${verb} it`]}
        .
      </p>
      {ways.length > 0 && <Ways {...{ of, ways, more, verb }} />}
    </li>
  );
}
