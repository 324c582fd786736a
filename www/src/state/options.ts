// A run's options, in words and as an identity.

import {
  defaultOptions,
  type Options,
  type Phase,
  type Source,
  type Strategy,
  type Switches,
} from "../engine";
import { count } from "../ui/format";
import { declaresFairness } from "./sources";

export { PHASES, PHASES_OF } from "../engine";

export function keyOf({ key, cyclic_key, weak_key }: Options, phase: Phase): string | null {
  return { strong: key, cyclic: cyclic_key, weak: weak_key }[phase];
}

/** The change of options that gives a phase this key, or with null, the strategy's own. */
export function withKey(phase: Phase, key: string | null): Partial<Options> {
  return { strong: { key }, cyclic: { cyclic_key: key }, weak: { weak_key: key } }[phase];
}

export const NO_KEYS: Partial<Options> = { key: null, cyclic_key: null, weak_key: null };

export const STRATEGY_NAMES: Record<Strategy, string> = {
  auto: "Auto",
  paper: "Paper",
  layers: "Layers",
};

/** As the command line takes them, such as `h2=off`. */
export function changedSwitches({ switches }: Options): string[] {
  const names = Object.keys(defaultOptions.switches) as (keyof Switches)[];
  return names
    .filter((name) => switches[name] !== defaultOptions.switches[name])
    .map((name) => {
      const value = switches[name];
      return `${name}=${typeof value === "number" ? value : value ? "on" : "off"}`;
    });
}

/** What sets these options apart from the strategy's own. */
export function particulars(chosen: Options): string[] {
  const { key, cyclic_key, weak_key, solution, optimize, verdict_only, interventions } = chosen;
  return [
    ...(key === null ? [] : [key]),
    ...(cyclic_key === null ? [] : [`cyclic: ${cyclic_key}`]),
    ...(weak_key === null ? [] : [`weak: ${weak_key}`]),
    ...(solution === null || solution === "best" ? [] : [`solution ${solution}`]),
    ...(optimize === null ? [] : [`optimize ${optimize}`]),
    ...changedSwitches(chosen),
    ...(verdict_only ? ["verdict only"] : []),
    ...(interventions.length > 2
      ? [`${count(interventions.length, "choice")} by hand`]
      : interventions.map((choice) => {
          const at = count(choice.iteration);
          return choice.kind === "key" ? `from ${at}: ${choice.key}` : `a pick at ${at}`;
        })),
  ];
}

/** What sets these options apart from the defaults, on this task. */
export function departures(chosen: Options, sources: Source[]): string[] {
  return [
    ...(chosen.strategy === defaultOptions.strategy ? [] : [STRATEGY_NAMES[chosen.strategy]]),
    ...(chosen.solution === "best" && declaresFairness(sources) ? ["solution best"] : []),
    ...particulars(chosen),
    ...(chosen.drop_noop_outcomes ? ["no-op outcomes dropped"] : []),
  ];
}

/** What the first options have in place of the second's, besides their keys. */
export function differences(theirs: Options, ours: Options): string[] {
  const [there, here] = [theirs, ours].map((chosen) => ({
    strategy: STRATEGY_NAMES[chosen.strategy],
    solution: chosen.solution ?? "best",
    optimize: chosen.optimize ?? "default",
    "stop at the verdict": chosen.verdict_only,
    "choices by hand": chosen.interventions.length,
    ...chosen.switches,
  })) as Record<string, string | number | boolean>[];
  const word = (value: unknown): unknown =>
    value === true ? "on" : value === false ? "off" : value;
  return Object.entries(there ?? {})
    .filter(([name, value]) => value !== here?.[name])
    .map(([name, value]) => `${name} ${word(value)}, not ${word(here?.[name])}`);
}

/** Equal for options that give one task the same run, whatever the order of their fields. */
export function identity(chosen: Options): string {
  const choices = chosen.interventions.map((choice) => Object.entries(choice).sort());
  return JSON.stringify([chosen.strategy, chosen.solution, particulars(chosen), choices]);
}

/** The strategy and its particulars, in one line. */
export function optionsText(chosen: Options): string {
  const details = particulars(chosen).join(" · ");
  return STRATEGY_NAMES[chosen.strategy] + (details && ` (${details})`);
}

/** Whether the strong key has the depth added to it for a while, now and then. */
export function hasDepthWindow({
  strategy,
  switches,
}: Pick<Options, "strategy" | "switches">): boolean {
  return strategy === "paper" && switches.depth_window && switches.window_period > 1;
}
