// Short lists in a column of text.

import "./column.css";

import type { ComponentChildren, JSX } from "preact";

import type { Sample, SetCard } from "../../engine";
import { count, Explained } from "../../ui";
import { Action, SetLink } from "./names";

interface GroupProps<T> {
  title: string;
  sample: Sample<T>;
  intro?: string;
  children: (item: T) => ComponentChildren;
}

/** A titled list, which says how much of it is left out. */
export function Group<T>({ title, sample, intro, children }: GroupProps<T>): JSX.Element | null {
  if (sample.total === 0) return null;
  const rest = sample.total - sample.items.length;
  return (
    <section>
      <h3 class="label">
        <Explained text={title} /> {sample.total > 1 && `(${count(sample.total)})`}
      </h3>
      {intro && <p class="muted">{intro}</p>}
      <ul>
        {sample.items.map((item) => (
          <li>{children(item)}</li>
        ))}
        {rest > 0 && <li class="muted">{count(rest)} not listed</li>}
      </ul>
    </section>
  );
}

export function setWithAction(set: SetCard): JSX.Element {
  return (
    <>
      <SetLink set={set} />
      {set.action && (
        <>
          {" "}
          by <Action name={set.action} />
        </>
      )}
    </>
  );
}
