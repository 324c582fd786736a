// State of the views that is saved and shared. A value that no view asks for, as may come from
// another release, is kept as it came.

import { type Signal, signal } from "@preact/signals";
import * as v from "valibot";

import { notify } from "./notices";
import type { Work } from "./schema";

type States = Work["state"];
/** State of the scope `run` is about one run, and goes with it. */
type Scope = keyof States;

interface Entry {
  name: string;
  scope: Scope;
  schema: v.GenericSchema;
  initial: unknown;
  state: Signal<unknown>;
}

const entries = signal<Entry[]>([]);
const stored = signal<States>({ run: {}, page: {} });

export function persisted<T>(
  name: string,
  schema: v.GenericSchema<unknown, T>,
  initial: NoInfer<T>,
  { scope = "run" }: { scope?: Scope } = {},
): Signal<T> {
  const state = signal(initial);
  const entry = { name, scope, schema, initial, state };
  load(entry);
  entries.value = [...entries.peek(), entry];
  return state;
}

function load({ name, scope, schema, initial, state }: Entry): void {
  const values = stored.peek()[scope];
  const result = Object.hasOwn(values, name) ? v.safeParse(schema, values[name]) : null;
  state.value = result?.success ? result.output : initial;
  if (result && !result.success) {
    notify({ tone: "warning", text: `One part of this work (${name}) is damaged, and was reset.` });
  }
}

export function captureStates(): States {
  const states = { run: { ...stored.value.run }, page: { ...stored.value.page } };
  for (const { name, scope, initial, state } of entries.value) {
    if (state.value === initial) delete states[scope][name];
    else states[scope][name] = state.value;
  }
  return states;
}

export function restoreStates(states: States): void {
  stored.value = states;
  entries.peek().forEach(load);
}

export function resetRunState(): void {
  stored.value = { ...stored.peek(), run: {} };
  for (const entry of entries.peek()) if (entry.scope === "run") load(entry);
}
