// One regression as the paper's formula, with the real set under each term.

import "./formula.css";

import type { ComponentChildren, JSX } from "preact";

import type { Regression, RegressionTerm, SetCard, TermAtom } from "../../engine";
import { isTaught } from "../../state";
import { count, Term } from "../../ui";
import { Atom, type AtomLook, Atoms, outcomeText, Selects, setText } from "./names";

interface Props {
  set: SetCard;
  regression: Regression;
  /** How many atoms of each term to name. With none given, the terms stand one under another. */
  most?: number;
}

/** Of an outcome, where the terms stand in a row. */
const LONGEST_LABEL = 24;

const byRole = ({ role }: TermAtom): AtomLook => (role === "kept" ? "plain" : role);

export function Formula({ set, regression, most }: Props): JSX.Element {
  const { action, precondition, terms, extra } = regression;
  const unlisted = terms.total - terms.items.length;
  return (
    <div class={`formula ${most ? "across" : "down"}`} role="group" aria-label="The regression">
      <Part symbol={<var>x</var>} caption="this set">
        <Atoms atoms={set.atoms} most={most} />
      </Part>
      <Part
        sign="="
        symbol={action ? <Indexed name="pre" index="a" /> : <var>G</var>}
        caption={action ? "precondition" : "the goal"}
      >
        <Atoms atoms={precondition} most={most} />
      </Part>
      {terms.items.map((term) => (
        <OutcomePart
          key={term.outcome}
          term={term}
          most={most}
          alone={regression.outcome_count === 1}
        />
      ))}
      {unlisted > 0 && <Part sign="∪" symbol="…" caption={`${count(unlisted)} more outcomes`} />}
      {extra.total > 0 && (
        <Part sign="∪" symbol={<var>c</var>} caption={extraCaption(regression)}>
          <Atoms atoms={extra} most={most} />
        </Part>
      )}
    </div>
  );
}

function extraCaption({ condition, conditional }: Regression): string {
  if (condition && conditional) return "for the conditions";
  return condition ? "to meet the condition" : "for conditional effects";
}

function OutcomePart(props: { term: RegressionTerm; most?: number; alone: boolean }): JSX.Element {
  const { term, most, alone } = props;
  const k = String(term.outcome + 1);
  const symbol = (
    <>
      (<Indexed name={term.progress ? "b" : "y"} index={k} /> ∖ <Indexed name="add" index={k} />)
    </>
  );
  const witness = isTaught("witness") ? <Term word="witness" /> : "wanted after";
  const rank = isTaught("rank") && `, rank ${count(term.witness.rank ?? 0)}`;
  const caption = (
    <>
      {alone && term.label === null ? witness : outcomeText(term, most && LONGEST_LABEL)}
      {term.progress ? rank : ", stays inside"}
    </>
  );
  return (
    <Part
      sign="∪"
      symbol={symbol}
      caption={caption}
      title={`${term.label === null ? "It" : outcomeText(term)} adds ${setText(term.adds)}`}
    >
      <Selects set={term.witness.id} phase={term.witness.phase}>
        <Atoms atoms={term.atoms} most={most} look={byRole} />
      </Selects>
      {!most && term.adds.total > 0 && (
        <p class="muted">
          The outcome adds <Atoms atoms={term.adds} most={8} />
        </p>
      )}
    </Part>
  );
}

function Indexed({ name, index }: { name: string; index: string }): JSX.Element {
  return (
    <>
      <var>{name}</var>
      <sub>{index}</sub>
    </>
  );
}

interface PartProps {
  sign?: string;
  symbol: ComponentChildren;
  caption: ComponentChildren;
  title?: string;
  children?: ComponentChildren;
}

function Part({ sign, symbol, caption, title, children }: PartProps): JSX.Element {
  return (
    <div class="part" title={title}>
      <span class="sign">{sign}</span>
      <span class="symbol">
        <span class="term">{symbol}</span> <span class="caption">{caption}</span>
      </span>
      <div class="value">{children}</div>
    </div>
  );
}

/** How to read the formula, with what the paper's leaves out. */
export function FormulaNotes({ regression }: { regression: Regression }): JSX.Element {
  const { action, condition, conditional, extra, terms } = regression;
  const has = (role: TermAtom["role"]): boolean =>
    terms.items.some((term) => term.atoms.items.some((atom) => atom.role === role));
  return (
    <p class="formula-notes muted">
      {regression.progressing < terms.total && (
        <>
          An outcome with a <var>b</var> makes progress. One with a <var>y</var> only has to lead
          into the previous round's region, or into the forward guide's sets.{" "}
        </>
      )}
      {has("added") && "A struck atom is one that the outcome adds, so it need not hold before. "}
      {has("ensured") &&
        "An atom struck with a wavy line holds afterwards by a conditional effect. "}
      {condition && (
        <>
          The {action ? "precondition" : "goal"} also needs <Atom name={condition} />, and this set
          is one way to meet that.{" "}
        </>
      )}
      {conditional && extra.total > 0 && (
        <>
          The atoms of <var>c</var> make the right conditional effects fire, and keep the others
          from firing.
        </>
      )}
    </p>
  );
}
