// The controls that move through a run. Any view can show them: `<Timeline run={run} />`.

import "./timeline.css";

import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";

import type { Milestone, Run } from "../../../engine";
import { work } from "../../../state";
import { SPEEDS } from "../../../state/work";
import { count, IconButton, Menu, useListener } from "../../../ui";
import { lastPosition, momentOf } from "../moment";
import { usePacedExtent } from "../pace";
import { handleKey, JUMP_KEYS } from "./keys";
import { Track } from "./track";
import { MILESTONE_NAMES, Transport } from "./transport";

export function Timeline({ run }: { run: Run }): JSX.Element {
  const transport = useMemo(() => new Transport(run), [run]);
  useListener(["keydown"], (event) => handleKey(transport, event));
  useEffect(() => () => transport.pause(), [transport]);

  const moment = momentOf(run, usePacedExtent(run), work.iteration.value);
  const last = lastPosition(moment);
  // A busy run is already past the end that is drawn, which stands for the newest iteration.
  const seek = (to: number): void => transport.go(to < last ? to : Infinity);
  return (
    <section class="timeline" aria-label="Moving through the run">
      <Buttons transport={transport} />
      <Track moment={moment} onSeek={seek} />
      <div class="timeline-details row">
        <label class="timeline-place row">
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
        <span class="timeline-remark clipped muted" role="status">
          {transport.remark.value}
        </span>
        <Menu small panel compact icon="more" label="Speed and jumps">
          <div class="timeline-more">
            <Speed />
            <div class="timeline-jumps">
              {(Object.keys(JUMP_KEYS) as Milestone[]).map((kind) => (
                <Jump key={kind} kind={kind} transport={transport} />
              ))}
            </div>
            <Help />
          </div>
        </Menu>
      </div>
    </section>
  );
}

function Buttons({ transport }: { transport: Transport }): JSX.Element {
  const playing = transport.playing.value;
  return (
    <div class="timeline-buttons row">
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
    <label class="timeline-speed row" title="Iterations a second">
      Speed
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

function Jump({ kind, transport }: { kind: Milestone; transport: Transport }): JSX.Element {
  const name = MILESTONE_NAMES[kind];
  return (
    <span class="timeline-jump row" data-kind={kind}>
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
    <details class="timeline-help">
      <summary>About the timeline and its keys</summary>
      <p>
        The bars show the size of the antichain: blue in the strong phase, amber in the weak one,
        and green in the cyclic one, where a line begins each round. Dark marks under the bars show
        where a set was removed, and grey ones where a candidate was skipped. The star is where the
        initial state is proved to win. An event is any other step of the planner, such as a change
        of key. The list of Changes describes each.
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
    </details>
  );
}
