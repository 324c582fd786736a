// How much of a large graph is drawn: as much as can be read at once, unless the reader wants more.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import type { Size } from "../../../draw/geometry";
import { type Graph, type Laid, useLayout } from "../../../draw/layout";
import { work } from "../../../state";

const GROWTH = 1.3;

/**
 * Lays out as many of the first parts of `source` as can be read in the room. `diagramOf` draws so
 * many of its `parts`, and must be the same function at every render.
 */
export function usePortion<Source, Portion extends { graph: Graph }>(
  source: Source | null | undefined,
  parts: number,
  diagramOf: (source: Source, parts: number) => Portion,
  room: Size,
): Laid<Portion> | "failed" | undefined {
  const least = work.unabridged.value ? parts : 1;
  const choices = useMemo(() => {
    if (!source) return undefined;
    const counts = [];
    for (let some = least; some < parts; some = Math.ceil(some * GROWTH)) counts.push(some);
    return [...counts, parts].map((some) => diagramOf(source, some));
  }, [source, least]);
  return useLayout(choices, room);
}

export function MoreOrLess({ abridged }: { abridged: boolean }): JSX.Element | null {
  const more = work.unabridged.value;
  if (!abridged && !more) return null;
  return (
    <button type="button" class="go-to" onClick={() => (work.unabridged.value = !more)}>
      {more ? "Show what fits" : "Show more"}
    </button>
  );
}
