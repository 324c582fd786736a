// Why the goal never holds, and which actions never apply: each lack followed back to the cause.

import "./why-not.css";

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

import { type Run, type TextPlace, useQuery } from "../../../engine";
import { Button, count } from "../../../ui";
import { Name } from "../names";
import { type Links, Said, Ways } from "./sentence";

/** A longer trail shows so many facts at each end. */
const ENDS = 3;

/** Its children stand in for it where the text shows no cause. */
export function GoalObstacle(props: { run: Run; children: ComponentChildren }): JSX.Element | null {
  const { run, children } = props;
  const found = useQuery(run, "obstacles", []);
  if (found === undefined) return null;
  if (!found?.goal) return <>{children}</>;
  return (
    <section class="play-card column obstacle" aria-label="The obstacle">
      <h4>The obstacle</h4>
      <Trail run={run} places={found.places} idle={null} />
    </section>
  );
}

export function IdleActions({ run }: { run: Run }): JSX.Element | null {
  const found = useQuery(run, "obstacles", []);
  if (!found?.idle_count) return null;
  const { idle, idle_count: total, places } = found;
  return (
    <section class="idle-actions" aria-label="Actions that can never apply">
      <h3>{count(total, "action")} can never apply</h3>
      {idle.map((name, place) => (
        <Idle key={name} name={name}>
          <Trail run={run} places={places} idle={place} />
        </Idle>
      ))}
      {total > idle.length && <p class="hint">{count(total - idle.length)} more are not listed.</p>}
    </section>
  );
}

function Idle({ name, children }: { name: string; children: ComponentChildren }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="obstacle" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Name>{name}</Name>
      </summary>
      {isOpen && children}
    </details>
  );
}

/** From the idle action at this place, or else from the goal. */
function Trail(props: { run: Run; places: TextPlace[]; idle: number | null }): JSX.Element | null {
  const { run, places, idle } = props;
  const [picked, pick] = useState<number[] | null>(null);
  const [isWhole, setWhole] = useState(false);
  const found = useQuery(run, "obstacle_trail", [idle, picked]);
  if (!found) return null;
  const { head, steps, circle } = found;
  const trail = steps.map(({ fact }) => fact);
  const after = (passed: number): Links => ({
    run,
    places,
    next: trail[passed],
    onFollow(fact) {
      const known = trail.slice(0, passed).indexOf(fact);
      pick(known < 0 ? [...trail.slice(0, passed), fact] : trail.slice(0, known + 1));
    },
  });
  // What the reader has picked stays in sight.
  const from = Math.max(ENDS, (picked?.length ?? 1) + 1);
  const hidden = isWhole || trail.length < from + ENDS + 2 ? 0 : trail.length - from - ENDS;
  const gap = (
    <li key="gap" class="trail-gap">
      <Button small onClick={() => setWhole(true)}>
        Show {count(hidden, "more fact")}
      </Button>
    </li>
  );
  const rows = steps.map((step, at) =>
    at >= from && at < from + hidden ? (
      at === from && gap
    ) : (
      <li key={at} class={step.is_cause ? "cause" : undefined}>
        <p>
          <Said links={after(at + 1)} sentence={step.head} />
        </p>
        {step.ways.length > 0 && <Ways links={after(at + 1)} ways={step.ways} />}
      </li>
    ),
  );
  return (
    <>
      {idle === null ? (
        head.map((sentence) => (
          <p>
            <Said links={after(0)} sentence={sentence} />
          </p>
        ))
      ) : (
        <Ways links={after(0)} ways={head} />
      )}
      {trail.length > 0 && (
        <ol class="trail" aria-label="The way to the cause">
          {rows}
          {circle && (
            <li class="cause">
              <Said links={after(trail.length)} sentence={circle} />
            </li>
          )}
        </ol>
      )}
    </>
  );
}
