import type { JSX } from "preact";
import { useState } from "preact/hooks";

import type { Board, Chance, StateFact } from "../../engine";
import { Button, count, Explained } from "../../ui";
import { Wins } from "./chances";
import { StandingBadge } from "./names";
import { remarkOn } from "./remarks";

const FEW_FACTS = 14;
const FEW_BRIEFLY = 5;
const FEW_LOST = 6;

interface Props {
  board: Board;
  chance: Chance | undefined;
  /** Beside a picture of the state. */
  brief: boolean;
}

export function StateCard({ board, chance, brief }: Props): JSX.Element {
  const [whole, showWhole] = useState(false);
  const { standing, state } = board;
  const { headline, detail } = remarkOn(board);
  const facts = whole ? state.facts : state.facts.slice(0, brief ? FEW_BRIEFLY : FEW_FACTS);
  const lost = whole ? state.lost : state.lost.slice(0, FEW_LOST);
  const hidden = state.total + state.lost.length - facts.length - lost.length;
  return (
    <section class="state-card" data-region={standing.region} aria-label="State" tabIndex={-1}>
      <header class="spread">
        <h3 class="label">{board.at === 0 ? "Initial state" : `After step ${count(board.at)}`}</h3>
        <span>
          <StandingBadge standing={standing} />
          {standing.region === "weak" && <Wins of="state" chance={chance} />}
        </span>
      </header>
      <ul class="facts row wrap">
        {state.total === 0 && <li class="muted">Nothing holds.</li>}
        {facts.map((fact) => (
          <Fact key={fact.name} fact={fact} />
        ))}
        {lost.map((name) => (
          <li key={`lost ${name}`} class="fact lost" title="The last step made this false">
            <span class="visually-hidden">no longer </span>
            <s>{name}</s>
          </li>
        ))}
        {whole && hidden > 0 && <li class="muted">and {count(hidden)} more</li>}
        {(whole || hidden > 0) && (
          <li key="more">
            <Button small variant="quiet" onClick={() => showWhole(!whole)}>
              {whole ? "Show fewer" : `Show ${count(hidden)} more`}
            </Button>
          </li>
        )}
      </ul>
      <p class="remark" role="status" data-testid="remark">
        <strong>{headline}</strong> <Explained text={detail} />
      </p>
    </section>
  );
}

function Fact({ fact }: { fact: StateFact }): JSX.Element {
  const notes = [
    fact.fresh && "made true by the last step",
    fact.needed && "asked for",
    fact.derived && "derived from other facts",
  ];
  const looks = (["fresh", "needed", "derived"] as const).filter((look) => fact[look]);
  return (
    <li class={`fact ${looks.join(" ")}`} title={notes.filter(Boolean).join(", ") || undefined}>
      {fact.fresh && <b>+&nbsp;</b>}
      {fact.name}
    </li>
  );
}
