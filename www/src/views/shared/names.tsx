// Atoms, sets and actions in running text and in lists.

import "./names.css";

import type { ComponentChildren, JSX } from "preact";

import { shorten } from "../../draw/text";
import type {
  NamedAtom,
  Phase,
  RegressionTerm,
  Sample,
  SetCard,
  SetId,
  SkipReason,
} from "../../engine";
import { work } from "../../state";
import { selectSet } from "../../state/watch";
import { count } from "../../ui";

const nameOf = (atom: string | { name: string }): string =>
  typeof atom === "string" ? atom : atom.name;

/** A set as plain text, such as "{(at a) (fuel) +3 more}". */
export function setText({ items, total }: Sample<string | { name: string }>, most = 12): string {
  const names = items.slice(0, most).map(nameOf);
  if (total > names.length) names.push(`+${count(total - names.length)} more`);
  return `{${names.join(" ")}}`;
}

type Outcome = Pick<RegressionTerm, "outcome" | "label">;

/** What the task calls an outcome, or else its number. A label is cut to `most` characters. */
export function outcomeText({ outcome, label }: Outcome, most = Infinity): string {
  return label === null ? `outcome ${outcome + 1}` : `“${shorten(label, most)}”`;
}

/** For an outcome that is named apart from the others: `outcome 2 of 3`, or `outcome “trim”`. */
export function outcomeAmong(which: Outcome, all: number, most?: number): string {
  const text = outcomeText(which, most);
  return which.label === null ? `${text} of ${count(all)}` : `outcome ${text}`;
}

export type AtomLook = "plain" | "added" | "ensured" | "initial";

interface AtomsProps<T> {
  atoms: Sample<T>;
  /** How many to name. */
  most?: number;
  look?: (atom: T) => AtomLook;
}

/** Long names count as several. */
const USUAL_NAME_LENGTH = 12;

function firstNames(names: string[], total: number, most: number): string[] {
  // To name one atom more takes no more room than to say that there is one more.
  const fitsWhole =
    total <= 2 || (total <= most + 1 && names.join("").length <= (most + 1) * USUAL_NAME_LENGTH);
  let room = most * USUAL_NAME_LENGTH;
  return fitsWhole
    ? names
    : names.filter((name, at) => at < most && ((room -= name.length) >= 0 || at === 0));
}

export function Atoms<T extends string | { name: string }>(props: AtomsProps<T>): JSX.Element {
  const { atoms, most = Infinity, look } = props;
  if (atoms.total === 0) return <span class="atom-set">∅</span>;
  const shown = firstNames(atoms.items.map(nameOf), atoms.total, most);
  const parts = atoms.items.slice(0, shown.length).map((atom) => {
    const kind = look?.(atom) ?? "plain";
    const Tag = kind === "added" || kind === "ensured" ? "s" : "span";
    return <Tag class={`atom-name ${kind}`}>{nameOf(atom)}</Tag>;
  });
  if (atoms.total > shown.length) {
    parts.push(
      <span class="atom-more" title={setText(atoms, 60)}>
        +{count(atoms.total - shown.length)} more
      </span>,
    );
  }
  return (
    <span class="atom-set">
      {parts.map((part, at) => (
        <>
          {at > 0 && " "}
          <span>
            {at === 0 && "{"}
            {part}
            {at === parts.length - 1 && "}"}
          </span>
        </>
      ))}
    </span>
  );
}

export const byInitial = (atom: NamedAtom): AtomLook => (atom.initial ? "initial" : "plain");

/** A link that selects a set. A `button` could not break across lines. */
export function Selects(props: {
  set: SetId;
  phase?: Phase;
  children: ComponentChildren;
}): JSX.Element {
  const { set, phase, children } = props;
  return (
    <span
      class={`set-link ${phase ? `phase-${phase}` : ""}`}
      role="link"
      tabIndex={0}
      aria-current={work.selection.value === set}
      onClick={() => selectSet(set)}
      onKeyDown={(event) => event.key === "Enter" && selectSet(set)}
    >
      {children}
    </span>
  );
}

export function SetLink({ set, most = 4 }: { set: SetCard; most?: number }): JSX.Element {
  return (
    <Selects set={set.id} phase={set.phase}>
      <Atoms atoms={set.atoms} most={most} />
    </Selects>
  );
}

export function GoTo({ at }: { at: number }): JSX.Element {
  return (
    <button type="button" class="go-to" onClick={() => (work.iteration.value = at)}>
      iteration {count(at)}
    </button>
  );
}

/** In characters. On a phone, a longer name takes more than a line. */
const LONG_NAME = 32;

export function Atom({ name }: { name: string }): JSX.Element {
  return <span class="atom-name">{name}</span>;
}

/** A long name breaks between its words, and not at their hyphens. */
export function Action({ name }: { name: string }): JSX.Element {
  const pieces = name.length > LONG_NAME ? name.split(" ") : [name];
  return (
    <span class="action-name">
      {pieces.map((piece, at) => (
        <>
          {at > 0 && " "}
          <span>{piece}</span>
        </>
      ))}
    </span>
  );
}

/** Completes "It is skipped, since". */
export function Because({ reason, most }: { reason: SkipReason; most?: number }): JSX.Element {
  if (reason.kind === "mutex") return <Mutex first={reason.first} second={reason.second} />;
  return (
    <>
      {reason.kind === "covered"
        ? "the antichain already covers it with "
        : "the pool already has "}
      <SetLink set={reason.by} most={most} />
    </>
  );
}

export function Mutex({ first, second }: { first: string; second: string }): JSX.Element {
  if (first === second) {
    return (
      <>
        no reachable state has <Atom name={first} />
      </>
    );
  }
  return (
    <>
      no reachable state has both <Atom name={first} /> and <Atom name={second} />
    </>
  );
}
