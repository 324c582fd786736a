// How one set is derived from the goal: each set's action, and the witness of each outcome.

import type { JSX } from "preact";

import type { Size } from "../../../draw/geometry";
import { NoPicture, Picture } from "../../../draw/picture";
import { shorten, wrap } from "../../../draw/text";
import {
  type Derivation,
  type DerivationEdge,
  type Outline,
  type SetNode,
  useQuery,
} from "../../../engine";
import { work } from "../../../state";
import { selectSet, showDerivation } from "../../../state/watch";
import { Button, count } from "../../../ui";
import { LOOP_LEGEND, sharedNote } from "../../shared/captions";
import { Diagram } from "../../shared/diagram";
import { growth, type Moment, selectedAt } from "../../shared/moment";
import { outcomeAmong, outcomeText } from "../../shared/names";
import { setNode, setSize, statusLegend, UNSEEN_LEGEND } from "./looks";
import { MoreOrLess, usePortion } from "./portion";

interface Props {
  moment: Moment;
  outline: Outline;
  room: Size;
}

/** Of an outcome, in characters. */
const LONGEST_LABEL = 20;

function outcomeLines(edge: DerivationEdge): string[] {
  const { adds } = edge;
  const lines = [outcomeText(edge, LONGEST_LABEL), ...adds.items.map((name) => shorten(name))];
  if (adds.total > adds.items.length) lines.push("…");
  return edge.progress ? lines : [...lines, "stays inside"];
}

type Portion = Diagram<SetNode> & { derivation: Derivation; sets: SetNode[]; abridged: boolean };

/**
 * The actions of the first `steps` sets, and where they lead. The sets come first among the nodes.
 * Each pill and link belongs to the set that it leads from.
 */
function diagramOf(derivation: Derivation, steps: number): Portion {
  const places = new Map(derivation.sets.map(({ id }, place) => [id, place]));
  const drawn = derivation.edges.filter(({ from }) => (places.get(from) ?? 0) < steps);
  const sets = derivation.sets
    .slice(0, Math.max(steps, ...drawn.map(({ to }) => 1 + (places.get(to) ?? 0))))
    .map((set) => ({
      ...set,
      cut: set.action !== null && !drawn.some(({ from }) => from === set.id),
    }));
  const diagram = new Diagram<SetNode>(sets.map(setSize));
  sets.forEach((set, place) => {
    if (set.action === null || set.cut) return;
    const edges = drawn.filter(({ from }) => from === set.id);
    const forks = set.witnesses.length > 1;
    // A weak set follows one outcome, which then shares its action's label.
    const lone = forks ? undefined : edges.find((edge) => edge.outcome_count > 1);
    const which = lone ? [outcomeAmong(lone, lone.outcome_count, LONGEST_LABEL)] : [];
    const action = diagram.pill(set, place, [...wrap(set.action, 14), ...which], "action");
    for (const edge of edges) {
      const last = forks ? diagram.pill(set, action, outcomeLines(edge), "outcome") : action;
      diagram.arrow(set, last, places.get(edge.to) ?? 0);
    }
    const left = set.witnesses.length - edges.length;
    if (left > 0) diagram.pill(set, action, [`${count(left)} left out`], "outcome");
  });
  const abridged = drawn.length < derivation.edges.length;
  return Object.assign(diagram, { derivation, sets, abridged });
}

function noteOf({ derivation: { total, shared, phase }, sets }: Portion, subject: string): string {
  const part =
    total > sets.length
      ? `Of its ${count(total)}${phase === "cyclic" ? " or more" : ""} sets, these are the ${sets.length} nearest to it. `
      : "";
  const arrows =
    phase === "cyclic"
      ? "a set of this round that holds after it"
      : "its witness, a set that holds after it";
  return `How ${subject} comes from the goal. An outcome's arrow leads to ${arrows}. A play may go another way. ${part}${sharedNote(shared, "set")}`;
}

export function DerivationPicture({ moment, outline, room }: Props): JSX.Element | null {
  const { run, at } = moment;
  const refresh = growth(moment);
  // With no cover, the run's last set stands in, and not the iteration's, to keep the layout still.
  const latest = useQuery(run, "outline", [moment.iterations], { refresh });
  const root = work.derived.value ?? outline.initial_cover?.by ?? latest?.selected ?? null;
  const answer = useQuery(run, "derivation", root === null ? null : [root], { refresh });
  const made = usePortion(answer, answer?.sets.length ?? 0, diagramOf, room);
  if (answer === null || (root === null && latest))
    return <NoPicture>There is no set to derive.</NoPicture>;
  if (made === "failed") return <NoPicture>The derivation could not be laid out.</NoPicture>;
  if (!made) return null;

  const { content, layout, shape } = made;
  const { derivation, sets } = content;
  const lookOf = (set: SetNode): string => {
    const selected = selectedAt(set.latest) ?? set.pooled;
    const near = selected === at || work.selection.value === set.id;
    return `${derivation.phase} ${selected <= at ? "chosen" : "unseen"} ${near ? "near" : ""}`;
  };
  const nodes = sets.flatMap((set, place) => {
    const box = layout.boxes[place];
    return box ? [setNode(set, box, at)] : [];
  });
  const chosen = work.selection.value;
  const missing = chosen !== null && !sets.some(({ id }) => id === chosen);
  const subject =
    work.derived.value !== null
      ? "the set that you chose"
      : outline.initial_cover
        ? "the set that covers the initial state"
        : "the last set selected (none is proved to cover the initial state)";
  return (
    <Picture
      name="derivation"
      title={`The derivation, after iteration ${at}`}
      shape={shape}
      bounds={layout.bounds}
      home={layout.boxes[0]}
      nodes={nodes}
      legend={[
        ...statusLegend(derivation.phase, sets),
        UNSEEN_LEGEND,
        { text: "outcome", shape: "arrow", look: `chosen ${derivation.phase}` },
        ...(content.hasLoop ? [LOOP_LEGEND] : []),
      ]}
      hint={
        missing && (
          <Button small onClick={() => showDerivation(chosen)}>
            Derive the selected set
          </Button>
        )
      }
      note={noteOf(content, subject)}
      more={<MoreOrLess abridged={content.abridged} />}
      onSelect={(key) => selectSet(key === null ? null : Number(key))}
    >
      {content.draw(layout, nodes, lookOf)}
    </Picture>
  );
}
