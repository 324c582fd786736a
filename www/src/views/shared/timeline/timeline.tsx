// The controls that move through a run. Any view can show them: `<Timeline run={run} />`.

import "./timeline.css";

import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";

import type { Milestone, Run } from "../../../engine";
import { display, isTaught, work } from "../../../state";
import { SPEEDS } from "../../../state/work";
import { count, IconButton, Menu } from "../../../ui";
import { lastPosition, momentOf } from "../moment";
import { usePacedExtent } from "../pace";
import { handleKey, JUMP_KEYS } from "./keys";
import { Track } from "./track";
import { MILESTONE_NAMES, Transport } from "./transport";

export function Timeline({ run }: { run: Run }): JSX.Element {
  const transport = useMemo(() => new Transport(run), [run]);
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => handleKey(transport, event);
    addEventListener("keydown", listener);
    return () => {
      removeEventListener("keydown", listener);
      transport.pause();
    };
  }, [transport]);

  const moment = momentOf(run, usePacedExtent(run), work.iteration.value);
  const jumps = useMemo(() => <Jumps transport={transport} />, [transport]);
  const last = lastPosition(moment);
  const isFolded =
    !isTaught("pool") ||
    display.cramped.value ||
    display.narrow.value ||
    (display.low.value && work.taskPanelOpen.value);
  // A busy run is already past the end that is drawn, which stands for the newest iteration.
  const seek = (to: number): void => transport.go(to < last ? to : Infinity);
  return (
    <section class={`timeline ${isFolded ? "folded" : ""}`} aria-label="Moving through the run">
      <Buttons transport={transport} />
      <Track moment={moment} onSeek={seek} />
      <div class="timeline-details">
        <label class="timeline-place">
          Iteration
          <input
            type="number"
            min={0}
            max={last}
            value={moment.at}
            style={{ width: `${String(last).length + 2.5}ch` }}
            onFocus={() =>
              work.iteration.value === null && !moment.over && (work.iteration.value = moment.at)
            }
            onInput={({ currentTarget: { valueAsNumber } }) =>
              Number.isFinite(valueAsNumber) && transport.go(valueAsNumber)
            }
          />
        </label>
        <span class="muted">of {count(moment.iterations)}</span>
        {!isFolded && <Speed />}
        <span class="timeline-remark muted" role="status">
          {transport.remark.value}
        </span>
        {isFolded ? (
          <Menu small panel compact icon="more" label="Speed and jumps">
            <div class="timeline-folded">
              <Speed />
              {jumps}
            </div>
          </Menu>
        ) : (
          jumps
        )}
      </div>
    </section>
  );
}

function Buttons({ transport }: { transport: Transport }): JSX.Element {
  const playing = transport.playing.value;
  return (
    <div class="timeline-buttons">
      <IconButton icon="first" label="Go to the start" onClick={() => transport.go(0)} />
      <IconButton icon="left" label="Previous iteration" onClick={() => transport.step(-1)} />
      <IconButton
        variant="primary"
        icon={playing ? "pause" : "play"}
        label={playing ? "Halt the timeline" : "Play the timeline"}
        onClick={() => transport.toggle()}
      />
      <IconButton icon="right" label="Next iteration" onClick={() => transport.step(1)} />
      <IconButton icon="last" label="Go to the end" onClick={() => transport.go(Infinity)} />
    </div>
  );
}

function Speed(): JSX.Element {
  const rate =
    work.speed.value < 4
      ? Number(work.speed.value.toFixed(2))
      : count(Math.round(work.speed.value));
  return (
    <label class="timeline-speed" title="Iterations a second">
      <input
        type="range"
        aria-label="Speed"
        aria-valuetext={`${rate} iterations a second`}
        min={Math.log2(SPEEDS.least)}
        max={Math.log2(SPEEDS.most)}
        step={0.5}
        value={Math.log2(work.speed.value)}
        onInput={(event) => (work.speed.value = 2 ** event.currentTarget.valueAsNumber)}
      />
      <span class="muted">{rate}/s</span>
    </label>
  );
}

function Jumps({ transport }: { transport: Transport }): JSX.Element {
  return (
    <div class="timeline-jumps">
      {(Object.keys(JUMP_KEYS) as Milestone[]).map((kind) => (
        <Jump key={kind} kind={kind} transport={transport} />
      ))}
      <Help />
    </div>
  );
}

function Jump({ kind, transport }: { kind: Milestone; transport: Transport }): JSX.Element {
  const name = MILESTONE_NAMES[kind];
  return (
    <span class="timeline-jump" data-kind={kind}>
      <IconButton
        small
        icon="left"
        label={`Previous ${name}`}
        onClick={() => transport.jump(kind, false)}
      />
      <span aria-hidden="true">{kind}</span>
      <IconButton
        small
        icon="right"
        label={`Next ${name}`}
        onClick={() => transport.jump(kind, true)}
      />
    </span>
  );
}

const KEYS = [
  [["Space"], "Play or halt"],
  [["←", "→"], "One iteration; ten with Shift"],
  [[",", "."], "One iteration, also from a picture"],
  [["Home", "End"], "The start, the end"],
  [["R", "S", "P", "E"], "Next removal, skip, phase or round, event; previous with Shift"],
  [["[", "]"], "Slower, faster"],
  [["↑", "↓", "←", "→"], "In a picture or a list: move the selection"],
  [["+", "-", "0"], "In a picture: zoom in, zoom out, fit"],
] as const;

function Help(): JSX.Element {
  return (
    <Menu small panel compact icon="info" label="About the timeline and its keys">
      <div class="timeline-help">
        <p>
          The bars show the size of the antichain: blue in the strong phase, amber in the weak one,
          and green in the cyclic one, where a line begins each round. Under them are removals, and
          under those, skips. The star is where the initial state is proved to win. An event is
          anything that a shortcut or the steering does.
        </p>
        <dl>
          {KEYS.map(([keys, effect]) => (
            <div key={effect}>
              <dt>
                {keys.map((key) => (
                  <kbd key={key}>{key}</kbd>
                ))}
              </dt>
              <dd>{effect}</dd>
            </div>
          ))}
        </dl>
      </div>
    </Menu>
  );
}
