// Every switch and constant of the planner, with the reason for it.

import type { JSX } from "preact";

import { defaultOptions, type Strategy, type Switches } from "../../engine";
import { page } from "../../state";
import { changedSwitches, STRATEGY_NAMES } from "../../state/options";
import { LARGEST_U32 } from "../../state/schema";
import { Button, Checkbox, NumberField } from "../../ui";

const GROUPS = {
  pruning: "Pruning and stopping",
  steering: "The paper's steering",
  shortcuts: "The shortcuts of Auto",
};

interface About {
  group: keyof typeof GROUPS;
  label: string;
  reason: string;
  /** The only strategy that reads it. */
  under?: Strategy;
  least?: number;
}

const shortcut = { group: "shortcuts", under: "auto" } as const;

const SWITCHES: Record<keyof Switches, About> = {
  structural_mutexes: {
    group: "pruning",
    label: "Structural mutexes",
    reason: "Skips sets with two atoms of one of the task's mutex groups. No play reaches them.",
  },
  h2: {
    group: "pruning",
    label: "h² mutexes",
    reason:
      "Finds more pairs of atoms that no reachable state has, for some work and memory up front.",
  },
  early_stop: {
    group: "pruning",
    label: "Early stop",
    reason:
      "Stops once the initial state is strong. Without it all phases run until their pools are empty, which gives the whole regions.",
  },
  drift_penalties: {
    group: "steering",
    label: "Drift penalties",
    reason:
      "Penalizes the precondition of an action whose candidates hardly change the potential, to lead off plateaus. It acts on strong keys that read penalties.",
  },
  drift_period: {
    group: "steering",
    label: "Drift period",
    reason: "Iterations between updates of the penalties, and the length of the sliding median.",
    least: 1,
  },
  drift_cap: {
    group: "steering",
    label: "Drift cap",
    reason: "The most penalty that one atom can get, so that the potential keeps its say.",
  },
  depth_window: {
    group: "steering",
    under: "paper",
    label: "Depth window",
    reason:
      "Adds the depth to the strong key, yours too, for a while at iterations F, 2F, 4F and so on, so that sets near the goal are not left waiting.",
  },
  window_period: {
    group: "steering",
    under: "paper",
    label: "Window period",
    reason: "The paper's F. A window lasts half as long.",
    least: 1,
  },
  key_turns: {
    ...shortcut,
    label: "Keys in turn",
    reason: "No one key wins on every task, so several take turns. A key of yours replaces them.",
  },
  prune_actions: {
    ...shortcut,
    label: "Prune actions",
    reason:
      "Strong estimates ignore an action that may gain nothing, or destroy what the goal needs. No strong policy needs one.",
  },
  goal_probes: {
    ...shortcut,
    label: "Goal probes",
    reason: "If one atom of the goal cannot be forced, the goal cannot, and that is quick to show.",
  },
  forward_guide: {
    ...shortcut,
    label: "Forward guide",
    reason:
      "A search from the initial state proposes sets that plays do reach, and finds traps. In the cyclic phase it finds whole loops, without any round.",
  },
  scouts: {
    ...shortcut,
    label: "Scouts",
    reason:
      "Beside the guide, searches for a single path: one heads for the whole goal, and one for its atoms in turn. Where there is a path, that is far quicker.",
  },
  counts: {
    ...shortcut,
    label: "Counts",
    reason:
      "Looks for weights of atoms whose sum cannot be made to rise as far as the goal needs. One count refutes all the arrangements that a trap would list.",
  },
  listing: {
    ...shortcut,
    label: "Listing",
    reason:
      "Lists every reachable state, with a share of the work. If they fit in memory, that decides them all.",
  },
  strong_turns: {
    ...shortcut,
    label: "Strong turns",
    reason:
      "Under the solution Cyclic, the strong phase gets turns too: a strong policy is a cyclic one, and can be far quicker to find.",
  },
  best_effort_on_demand: {
    ...shortcut,
    label: "Best effort on demand",
    reason: "The whole weak basis can be huge, so the policy grows just to the states it reaches.",
  },
  ground_on_demand: {
    group: "shortcuts",
    label: "Ground on demand",
    reason:
      "Of an action with very many instances, those that serve the goal are tried first. Paper does so only if they are too many to ground, and Layers never.",
  },
};

export function SwitchBoard(): JSX.Element {
  const names = Object.keys(SWITCHES) as (keyof Switches)[];
  const changed = changedSwitches(page.options.value);
  return (
    <div class="lab-page stack">
      <div class="lab-toolbar row wrap">
        <p class="muted">None of these can change a verdict. They apply to the next run.</p>
        <Button
          small
          disabled={changed.length === 0}
          onClick={() => page.changeOptions({ switches: defaultOptions.switches })}
        >
          Restore the defaults
        </Button>
      </div>
      <div class="switch-groups">
        {Object.entries(GROUPS).map(([group, title]) => (
          <section key={group} aria-label={title}>
            <h3 class="label">{title}</h3>
            {names
              .filter((name) => SWITCHES[name].group === group)
              .map((name) => (
                <Switch key={name} name={name} />
              ))}
          </section>
        ))}
      </div>
      {changed.length > 0 && (
        <p class="muted">
          On the command line: <code>{changed.map((text) => `--switch ${text}`).join(" ")}</code>
        </p>
      )}
    </div>
  );
}

function Switch({ name }: { name: keyof Switches }): JSX.Element {
  const { switches, strategy } = page.options.value;
  const { label, reason, under = strategy, least = 0 } = SWITCHES[name];
  const value = switches[name] ?? true;
  const set = (next: boolean | number): void =>
    page.changeOptions({ switches: { ...page.options.peek().switches, [name]: next } });
  const title = (
    <>
      {label} {under !== strategy && <span class="lab-tag">{STRATEGY_NAMES[under]} only</span>}
    </>
  );
  if (typeof value === "boolean") {
    return <Checkbox label={title} hint={reason} value={value} onChange={set} />;
  }
  return (
    <label class="switch-constant">
      <span>{title}</span>
      <NumberField value={value} min={least} max={LARGEST_U32} onChange={set} />
      <span class="hint">{reason}</span>
    </label>
  );
}
