// The pictures, and the choices of what each shows.

import type { ComponentChildren, JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";

import type { Size } from "../../../draw/geometry";
import { useSize } from "../../../draw/size";
import { type Outline, useQuery } from "../../../engine";
import { display, isTaught, page, work } from "../../../state";
import { isEnlarged, nameViolations } from "../../../state/watch";
import { bind, Button, Checkbox, IconButton, Menu, Segmented, Tabs } from "../../../ui";
import { growth, type Moment } from "../../shared/moment";
import { WithWorld } from "../../shared/world/world-picture";
import { AllSubsets } from "./all-subsets";
import { DerivationPicture } from "./derivation-picture";
import { SetPicture } from "./set-picture";
import { SetsSeen } from "./sets-seen";
import { StatePicture } from "./state-picture";

/** With more subsets than this, the lattice opens on the sets seen. */
const FEW_SUBSETS = 36;
/** What a picture's buttons, legend and note take of its frame. */
const TRIMMINGS = { wide: { width: 36, height: 60 }, narrow: { width: 0, height: 120 } };

const PICTURES = [
  { value: "lattice", label: "Lattice" },
  { value: "derivation", label: "Derivation" },
  { value: "states", label: "States" },
  { value: "world", label: "Scene" },
] as const;

interface Props {
  moment: Moment;
  outline: Outline | null | undefined;
}

/** Coarse, so that a small change of size moves nothing. */
function roomOf(size: Size): Size {
  const coarse = (length: number): number => Math.max(1, Math.floor(length / 25)) * 25;
  const { width, height } = TRIMMINGS[display.narrow.value ? "narrow" : "wide"];
  return { width: coarse(size.width - width), height: coarse(size.height - height) };
}

export function Pictures({ moment, outline }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const measured = size && roomOf(size);
  const room = useMemo(() => measured, [measured?.width, measured?.height]);
  const kind = work.picture.value;
  const moves = work.policyOnly.value;
  const graph = useQuery(moment.run, "state_graph", kind === "states" ? [moves] : null, {
    refresh: growth(moment),
  });
  const subsets = outline?.subset_count ?? null;
  const whole =
    subsets !== null &&
    work.around.value === null &&
    (work.allSubsets.value ?? subsets <= FEW_SUBSETS);
  const enlarged = isEnlarged();

  function drawing(): ComponentChildren {
    if (!room || !outline) return null;
    const common = { moment, room };
    if (kind === "world") {
      const { run } = moment;
      return (
        <WithWorld run={run}>
          {(world) => <SetPicture run={run} world={world} outline={outline} />}
        </WithWorld>
      );
    }
    if (kind === "states") return <StatePicture {...common} graph={graph} />;
    if (kind === "derivation") return <DerivationPicture {...common} outline={outline} />;
    if (!whole) return <SetsSeen {...common} outline={outline} />;
    const phase = work.phase.value ?? outline.phase;
    return <AllSubsets {...common} phase={phase} round={phase === "cyclic" ? outline.round : 0} />;
  }

  return (
    <section class="pictures column" aria-label="Pictures">
      <div class="pictures-bar row wrap">
        <Tabs
          label="Picture"
          choices={PICTURES}
          value={kind}
          onChange={page.opening.choosePicture}
        />
        {kind === "lattice" && <LatticeChoices subsets={subsets} whole={whole} />}
        {kind === "derivation" && work.derived.value !== null && (
          <Button small icon="undo" onClick={() => (work.derived.value = null)}>
            Back to the initial state
          </Button>
        )}
        {kind === "states" && graph && (
          <Segmented
            label="Moves"
            choices={[
              { value: false, label: "All moves" },
              { value: true, label: "The policy's" },
            ]}
            value={graph.policy_only}
            onChange={(value) => (work.policyOnly.value = value)}
          />
        )}
        {!display.narrow.value && isTaught("antichain") && (
          <IconButton
            small
            icon="panel"
            aria-pressed={enlarged}
            label="Enlarge the picture"
            onClick={() => (work.enlarged.value = !enlarged)}
          />
        )}
      </div>
      <div class="pictures-frame column fill" ref={frame}>
        {drawing()}
      </div>
    </section>
  );
}

function LatticeChoices({
  subsets,
  whole,
}: {
  subsets: number | null;
  whole: boolean;
}): JSX.Element {
  const { allSubsets, around, showCandidates, showWitnesses } = work;
  return (
    <>
      {around.value !== null ? (
        <Button small icon="undo" onClick={() => (around.value = null)}>
          Leave the neighbourhood
        </Button>
      ) : (
        subsets !== null && (
          <Segmented
            label="Sets in the lattice"
            choices={[
              { value: true, label: "All subsets" },
              { value: false, label: "Sets seen" },
            ]}
            value={whole}
            onChange={(value) => (allSubsets.value = value)}
          />
        )
      )}
      <Menu small panel compact icon="sliders" label="Filters">
        <Checkbox
          label="All witness edges"
          hint="When off, they are drawn only for the newest set and the one that you selected."
          {...bind(showWitnesses)}
        />
        {whole ? (
          <Checkbox
            label="Name the sets that violate a mutex"
            value={nameViolations(subsets ?? 0)}
            onChange={(checked) => (work.violationsNamed.value = checked)}
          />
        ) : (
          <Checkbox
            label="Sets that are never selected"
            hint="Those that stay in the pool, or are skipped."
            {...bind(showCandidates)}
          />
        )}
      </Menu>
    </>
  );
}
