// Build a regression from atoms.

import type { JSX } from "preact";

import { type RegressionFault, type RegressionQuestion, useQuery } from "../../engine";
import { Button, Explained } from "../../ui";
import { Action, Atom, outcomeText } from "../shared/names";
import { type KindProps, pick, picked, toggle, useMark } from "./picks";
import { HandIn, Turns, Waiting, WholeSet } from "./sheet";

/** A list that is longer can be taken into the answer at once. */
const FEW = 4;

export function Regression({ run, exercise }: KindProps): JSX.Element | null {
  const question = useQuery(run, "regression_question", [exercise.from]);
  const atoms = question?.atoms.toSorted() ?? [];
  const chosen = atoms.filter((atom) => picked(atom) !== undefined);
  const marked = useMark(
    question ? () => run.query("mark_regression", exercise.from, chosen) : undefined,
  );
  if (question === undefined) return null;
  if (!question) {
    return (
      <Waiting>This run selects no regression through an action of up to 32 outcomes.</Waiting>
    );
  }
  const { action, targets, outcome_count: outcomes, precondition, condition } = question;
  const aim =
    outcomes === 1
      ? "leads into the witness"
      : targets.length === outcomes
        ? "each outcome leads into its witness"
        : `this one of its ${outcomes} outcomes leads into the witness`;
  return (
    <div class="sheet">
      <p class="question">
        What must hold before <Action name={action} />
        <Explained text={`, so that it applies and ${aim}? Choose no atom that is not needed.`} />
      </p>
      <div class="givens wrap">
        <dl>
          <dt>Precondition</dt>
          <dd>
            <Given atoms={precondition} />
            {condition && (
              <>
                {" "}
                and <Atom name={condition} />
              </>
            )}
          </dd>
        </dl>
        {targets.map((target) => (
          <dl>
            <dt>{outcomes === 1 ? "Effect" : <span>{outcomeText(target)}</span>}</dt>
            <dd class="effects">
              {target.adds.length > 0 && (
                <span>
                  adds <WholeSet atoms={target.adds} />
                </span>
              )}
              {target.deletes.length > 0 && (
                <span>
                  deletes <WholeSet atoms={target.deletes} />
                </span>
              )}
              {target.conditional.map((effect) => (
                <Atom name={effect} />
              ))}
              {[target.adds, target.deletes, target.conditional].flat().length === 0 &&
                "changes none of these atoms"}
            </dd>
            <dt>Witness</dt>
            <dd>
              <Given atoms={target.witness} />
            </dd>
          </dl>
        ))}
      </div>
      <div class="palette wrap" role="group" aria-label="Atoms">
        {atoms.map((atom) => (
          <button type="button" aria-pressed={chosen.includes(atom)} onClick={() => toggle(atom)}>
            {atom}
          </button>
        ))}
      </div>
      <p>
        <span class="label">Your set</span> <WholeSet atoms={chosen} />
      </p>
      <HandIn
        solution={question.answer.map((atom) => [atom, ""])}
        result={
          marked && {
            isRight: !marked.mark,
            word: marked.mark?.kind === "undecided" ? "Not marked." : undefined,
            reason: <Reason question={question} fault={marked.mark} />,
          }
        }
      />
      <Turns exercise={exercise} place={question.place} />
    </div>
  );
}

function Given({ atoms }: { atoms: string[] }): JSX.Element {
  return (
    <>
      <WholeSet atoms={atoms} />{" "}
      {atoms.length > FEW && (
        <Button small onClick={() => pick(atoms, "")}>
          Take all
        </Button>
      )}
    </>
  );
}

function Example({ atoms }: { atoms: string[] }): JSX.Element {
  return atoms.length > 0 ? <WholeSet atoms={atoms} most={6} /> : <>none of these atoms</>;
}

function Reason(props: {
  question: RegressionQuestion;
  fault: RegressionFault | null;
}): JSX.Element {
  const { question, fault } = props;
  const action = <Action name={question.action} />;
  const isPlain = !question.condition && question.targets.every((it) => !it.conditional.length);
  switch (fault?.kind) {
    case undefined:
      return isPlain ? (
        <>It is the precondition, and of each witness what its outcome does not add.</>
      ) : (
        <>Every state with this set will do, and no atom of it can be left out.</>
      );
    case "clash":
      return (
        <>
          No state has both <Atom name={fault.first} /> and <Atom name={fault.second} />.
        </>
      );
    case "inapplicable":
      return (
        <>
          A state with <Example atoms={fault.state} /> can {fault.lacks ? "lack" : "fail"}{" "}
          <Atom name={fault.lacks ?? question.condition ?? ""} />. There {action} does not apply.
        </>
      );
    case "misses": {
      const target = question.targets[fault.target];
      return (
        <>
          From a state with <Example atoms={fault.state} />,{" "}
          {target && question.outcome_count > 1 ? outcomeText(target) : action} can lead to one
          without <Atom name={fault.atom} />, which the witness needs.
        </>
      );
    }
    case "needless": {
      const needing = question.targets.filter(({ witness }) => witness.includes(fault.atom));
      const isAdded = needing.length > 0 && needing.every(({ adds }) => adds.includes(fault.atom));
      return (
        <>
          Your set will do, but it asks for too much: <Atom name={fault.atom} /> need not hold
          before{isAdded ? ", since it is added wherever a witness needs it." : "."}
        </>
      );
    }
    case "undecided":
      return <>The conditions have too many cases to tell whether this set will do.</>;
  }
}
