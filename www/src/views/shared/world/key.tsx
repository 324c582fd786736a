// The legend and the note of a world's picture. Both speak only of what the scene has.

import type { LegendEntry } from "../../../draw/legend";
import { Pill } from "../../../draw/shapes";
import { shorten } from "../../../draw/text";
import type { WorldPlan, WorldScene, WorldTone } from "../../../engine";
import { count } from "../../../ui";
import type { Composed } from "./compose";
import { roadLook } from "./lines";
import { isGoal } from "./parts";
import { Glyphs } from "./symbols";

const MOST_NAMED = 4;
const SWATCH = { x: 19.5, y: 13.5, width: 34, height: 20 };
const TONES: Partial<Record<WorldTone, string>> = {
  goal: "in the goal",
  shunned: "false in the goal",
  barred: "must be false",
  lost: "no longer holds",
};
/** The facts of a temporal goal need not hold at its end, or together. */
const TEMPORAL_TONES = { ...TONES, goal: "named in the goal", shunned: "negated in the goal" };

export function legendOf(plan: WorldPlan, scene: WorldScene, { glyphs }: Composed): LegendEntry[] {
  const symbol = (text: string, predicate: number, tone: WorldTone): LegendEntry => {
    const swatch = <Glyphs plan={plan} glyphs={[{ ...SWATCH, predicate, tone, size: 8 }]} />;
    return { text, shape: "node", look: "", swatch };
  };
  const used = new Set(scene.marks.map(({ predicate }) => predicate));
  let tokens = 0;
  const entries = plan.predicates.flatMap(({ name, role, choices }, at): LegendEntry[] => {
    const text = shorten(name);
    if (role === "road") return [{ text, shape: "line", look: roadLook(plan, at) }];
    if (role === "badge") return used.has(at) ? [symbol(text, at, "solid")] : [];
    if (role !== "token") return [];
    const swatch = (
      <Pill box={SWATCH} lines={[]} look={`token series-${tokens++ % 4} tone-solid`} />
    );
    const isNamed = scene.marks.some((it) => it.predicate === at && it.text.startsWith(name));
    // A fact without arguments is named by its place.
    return used.has(at) && !isNamed && !choices.includes("lamp")
      ? [{ text, shape: "node", look: "", swatch }]
      : [];
  });
  if (plan.roads.some(({ predicate }) => predicate === null)) {
    entries.unshift({
      text: "an action moves something this way",
      shape: "line",
      look: roadLook(plan, null),
    });
  }
  for (const [tone, text] of Object.entries(scene.temporal ? TEMPORAL_TONES : TONES)) {
    const glyph = glyphs.find((it) => it.tone === tone);
    if (glyph) entries.push(symbol(text, glyph.predicate, glyph.tone));
  }
  return entries;
}

export function omissions(plan: WorldPlan, scene: WorldScene, { leftOut }: Composed): string[] {
  const named = (role: string): string[] =>
    plan.predicates.flatMap((it) => (it.role === role && it.choices.length > 0 ? [it.name] : []));
  const list = (names: string[]): string => {
    const rest = names.length - MOST_NAMED;
    const first = names.slice(0, MOST_NAMED).map((name) => shorten(name));
    return first.join(", ") + (rest > 0 ? ` and ${count(rest)} more` : "");
  };
  const [hidden, stacks] = [named("hidden"), [...named("stack"), ...named("floor")]];
  // For badges, the legend says so.
  const isNamed = scene.temporal && scene.marks.some((it) => isGoal(it) && it.role !== "badge");
  return [
    isNamed && "Marked facts appear in the goal's formula. They need not all hold at the end.",
    scene.memory.length > 0 && `From the goal's automaton it also needs ${scene.memory.join(" ")}.`,
    stacks.length > 0 && `Drawn as towers: ${list(stacks)}.`,
    plan.floor !== null && `Drawn as the ground: ${shorten(plan.floor)}.`,
    hidden.length > 0 && `Not drawn: ${list(hidden)}.`,
    scene.omitted > 0 && `Atoms left out: ${count(scene.omitted)}.`,
    leftOut > 0 && `Objects left out: ${count(leftOut)}.`,
    unmarkedGoal(scene),
  ].filter((sentence) => sentence !== false);
}

function unmarkedGoal({ fixed_goal, whole_goal, temporal }: WorldScene): string | false {
  if (temporal) return false;
  if (fixed_goal === null) return !whole_goal && "The goal has a condition that is not marked.";
  return fixed_goal ? "The goal holds from the start." : "No play reaches the goal.";
}
