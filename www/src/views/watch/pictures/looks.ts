// How a set looks with each status, which is the same in every picture.

import type { Box, Size } from "../../../draw/geometry";
import type { LegendEntry } from "../../../draw/legend";
import { nodeSize, type PictureNode } from "../../../draw/shapes";
import type { StatusChange, Phase, SetNode, SetStatus } from "../../../engine";
import { isTaught, work } from "../../../state";
import { count } from "../../../ui";
import type { Word } from "../../../ui/glossary";
import { labelLines } from "../../shared/captions";
import { selectedAt, STATUS_NAMES, statusAt } from "../../shared/moment";
import { setText } from "../../shared/names";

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

export function showsRank(status: SetStatus): boolean {
  return (status === "basis" || status === "removed") && isTaught("rank");
}

export function setNode(set: Drawn, box: Box, at: number): PictureNode {
  const own = statusAt(set, at);
  const status = own === "pooled" && !isTaught("pool") ? "unseen" : own;
  const rank = showsRank(status) && set.rank !== null ? count(set.rank) : undefined;
  const tag = tagOf(set);
  const facts = [setText(set.label), STATUS_NAMES[status], rank && `rank ${rank}`, set.action, tag];
  return {
    key: String(set.id),
    box,
    lines: setLines(set),
    look: `${status} ${set.phase} ${set.cut ? "cut" : ""}`,
    description: facts.filter(Boolean).join(", "),
    badge: rank,
    tag,
    struck:
      status === "skipped" && set.latest.kind === "skipped" && set.latest.cause.kind === "mutex",
    current: selectedAt(set.latest) === at,
    selected: work.selection.value === set.id,
  };
}

/** The entries for the statuses that one of `histories` passes through. */
export function statusLegend(
  phase: Phase,
  histories: readonly { latest: StatusChange }[],
): LegendEntry[] {
  const ends = (kind: StatusChange["kind"]): boolean =>
    histories.some(({ latest }) => latest.kind === kind);
  const entry = (text: string, status: SetStatus, word?: Word): LegendEntry => ({
    text,
    word,
    shape: "node",
    look: `${status} ${phase}`,
  });
  return [
    isTaught("antichain") ? entry("antichain", "basis", "antichain") : entry("least set", "basis"),
    { ...entry("just selected", "basis"), current: true },
    ...(ends("removed") ? [entry("replaced", "removed", "replaced")] : []),
    entry("pool", "pooled", "pool"),
    ...(ends("skipped") ? [entry("skipped", "skipped", "skipped")] : []),
  ];
}

export const UNSEEN_LEGEND: LegendEntry = { text: "still to come", shape: "node", look: "unseen" };
