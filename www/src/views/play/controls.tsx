import type { JSX } from "preact";

import { call } from "../../engine";
import { work } from "../../state";
import { LARGEST_U32 } from "../../state/schema";
import { bind, Button, type Choice, IconButton, Segmented, Term } from "../../ui";
import type { Transport } from "./use-transport";

const AGENTS: Choice<typeof work.agent.value>[] = [
  { value: "policy", label: "Policy", title: "The planner's policy chooses each action" },
  { value: "user", label: "You", title: "You choose each action" },
];
const ENVIRONMENTS: Choice<typeof work.environment.value>[] = [
  { value: "user", label: "You", title: "You choose each outcome" },
  { value: "random", label: "Random", title: "The same seed draws the same outcomes" },
  {
    value: "adversarial",
    label: "Adversarial",
    title: "The outcome that looks worst for the agent",
  },
  {
    value: "cooperative",
    label: "Cooperative",
    title: "The outcome that looks best for the agent",
  },
];

export function Controls({ transport }: { transport: Transport }): JSX.Element {
  const { undo, restart, step, toggle, playing } = transport;
  const atStart = work.history.value.at === 0;
  return (
    <div class="play-controls row wrap">
      <div class="side row wrap">
        <span class="label">
          <Term word="agent">Agent</Term>
        </span>
        <Segmented label="Agent" choices={AGENTS} {...bind(work.agent)} />
      </div>
      <div class="side row wrap environment">
        <span class="label">
          <Term word="environment">Environment</Term>
        </span>
        <Segmented label="Environment" choices={ENVIRONMENTS} {...bind(work.environment)} />
      </div>
      {work.environment.value === "random" && <Seed />}
      <div class="moves row">
        <IconButton icon="restart" label="Restart" disabled={atStart} onClick={restart} />
        <IconButton icon="undo" label="Undo" disabled={atStart} onClick={undo} />
        <IconButton icon="step" label="Next move" disabled={!step} onClick={step} />
        <Button
          icon={playing ? "pause" : "play"}
          aria-pressed={playing}
          disabled={!toggle}
          onClick={toggle}
        >
          Autoplay
        </Button>
      </div>
    </div>
  );
}

function Seed(): JSX.Element {
  function accept({ value, validity, valueAsNumber }: HTMLInputElement): void {
    if (value !== "" && validity.valid) work.seed.value = valueAsNumber;
  }
  async function draw(): Promise<void> {
    work.seed.value = (await call("fresh_seed")) ?? (work.seed.value + 1) % LARGEST_U32;
  }
  return (
    <div class="side row wrap environment">
      <label class="label" for="play-seed">
        Seed
      </label>
      <div class="seed row">
        <input
          id="play-seed"
          type="number"
          min={0}
          max={LARGEST_U32}
          value={work.seed.value}
          onInput={(event) => accept(event.currentTarget)}
          onBlur={(event) => (event.currentTarget.valueAsNumber = work.seed.value)}
        />
        <Button variant="quiet" small aria-label="New seed" onClick={draw}>
          New
        </Button>
      </div>
    </div>
  );
}
