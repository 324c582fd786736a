// How a set looks at each stage of its life, which is the same in every picture.

import type { Box, Size } from "../../../draw/geometry";
import type { LegendEntry } from "../../../draw/legend";
import { nodeSize, type PictureNode } from "../../../draw/shapes";
import { shorten } from "../../../draw/text";
import type { Fate, Phase, Sample, SetNode } from "../../../engine";
import { selection } from "../../../state";
import { count } from "../../../ui";
import { selectedAt, type Stage, STAGE_NAMES, stageAt } from "../../shared/moment";
import { setText } from "../../shared/names";

export function labelLines({ items, total }: Sample<string>, empty = "∅"): string[] {
  const lines = items.map((name) => shorten(name));
  if (total > items.length) lines.push(`+${count(total - items.length)} more`);
  return lines.length > 0 ? lines : [empty];
}

function setLines(set: SetNode): string[] {
  return labelLines(set.label, set.size > 0 ? "only those" : "∅");
}

/** With `cut`, the picture leaves out what follows the set. */
type Drawn = SetNode & { cut?: boolean };

function tagOf(set: Drawn): string | undefined {
  const role = set.covers_initial ? "holds initially" : set.action === null && "goal";
  return [role, set.cut && "goes on"].filter(Boolean).join(", ") || undefined;
}

export function setSize(set: Drawn): Size {
  return nodeSize(setLines(set), tagOf(set));
}

export function isSelectedYet(stage: Stage): boolean {
  return stage === "basis" || stage === "removed";
}

export function setNode(set: Drawn, box: Box, phase: Phase, at: number): PictureNode {
  const stage = stageAt(set, at);
  const rank = isSelectedYet(stage) && set.rank !== null ? count(set.rank) : undefined;
  const tag = tagOf(set);
  const facts = [setText(set.label), STAGE_NAMES[stage], rank && `rank ${rank}`, set.action, tag];
  return {
    key: String(set.id),
    box,
    lines: setLines(set),
    look: `${stage} ${phase} ${set.cut ? "cut" : ""}`,
    description: facts.filter(Boolean).join(", "),
    badge: rank,
    tag,
    struck: stage === "skipped" && set.fate.kind === "skipped" && set.fate.cause.kind === "mutex",
    current: selectedAt(set.fate) === at,
    selected: selection.value === set.id,
  };
}

/** The entries for the stages that one of `lives` passes through. */
export function stageLegend(phase: Phase, lives: readonly { fate: Fate }[]): LegendEntry[] {
  const ends = (kind: Fate["kind"]): boolean => lives.some(({ fate }) => fate.kind === kind);
  const entry = (text: string, stage: Stage): LegendEntry => ({
    text,
    shape: "node",
    look: `${stage} ${phase}`,
  });
  return [
    entry("antichain", "basis"),
    { ...entry("just selected", "basis"), current: true },
    ...(ends("removed") ? [entry("replaced", "removed")] : []),
    entry("pool", "pooled"),
    ...(ends("skipped") ? [entry("skipped", "skipped")] : []),
  ];
}

export const UNSEEN_LEGEND: LegendEntry = { text: "still to come", shape: "node", look: "unseen" };

export function sharedNote(shared: Sample<string>, noun: string): string {
  return shared.total > 0 ? `Every ${noun} here also has ${setText(shared, 3)}. ` : "";
}
