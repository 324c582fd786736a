// Facts, changes and standings, as every part of the view shows them.

import type { JSX } from "preact";

import type { GoalNews, GoalStatus, Standing, StateChange } from "../../engine";
import { isTaught, page } from "../../state";
import { Button, count, Icon, RegionBadge, RegionMark } from "../../ui";
import type { Found } from "./use-provisional";

export function Name({ children }: { children: string }): JSX.Element {
  return <code class="name">{children}</code>;
}

/** Names with spaces between them, so that a long list can break. */
export function Names({ names, most = 12 }: { names: string[]; most?: number }): JSX.Element {
  return (
    <>
      {names.slice(0, most).map((name, at) => [at > 0 && " ", <Name>{name}</Name>])}
      {names.length > most && <span class="muted"> and {count(names.length - most)} more</span>}
    </>
  );
}

/** What the task calls an outcome, if it has a name for it. */
export function Label({ label }: { label: string | null | undefined }): JSX.Element | null {
  return label ? <span class="outcome-label">{label} </span> : null;
}

export function Change({ change, most }: { change: StateChange; most: number }): JSX.Element {
  const all = [
    ...change.gained.map((name) => ({ name, kind: "gained", sign: "+" })),
    ...change.lost.map((name) => ({ name, kind: "lost", sign: "−" })),
  ];
  const shown = all.slice(0, all.length === most + 1 ? undefined : most);
  const news = change.goal.slice(0, Math.ceil(most / 4));
  return (
    <span class="change">
      {all.length === 0 && (
        <span class="muted">{news.length > 0 ? "no fact changes" : "nothing changes"}</span>
      )}
      {shown.map(({ name, kind, sign }) => (
        <code key={name} class={`name ${kind}`}>
          {`${sign}\u00a0${name} `}
        </code>
      ))}
      {all.length > shown.length && <span class="muted">{all.length - shown.length} more</span>}
      {news.map((one) => (
        <News news={one} />
      ))}
      {change.goal.length > news.length && <span class="muted">and more of the goal</span>}
    </span>
  );
}

/** Each has a shape of its own, and stands beside words that say the same. */
export function StatusMark({ status }: { status: GoalStatus }): JSX.Element {
  return (
    <span class="goal-mark" data-status={status}>
      <Icon name={({ met: "check", open: "circle", broken: "close" } as const)[status]} />
    </span>
  );
}

function News({ news: { status, words, alone } }: { news: GoalNews }): JSX.Element {
  const text = status !== "open" ? `${status}: ${words}` : alone ? words : `one way: ${words}`;
  return (
    <span class="goal-news" title={text}>
      <StatusMark status={status} />
      <span>{text}</span>
    </span>
  );
}

/** Ranks that are not the written policy's are on scales of their own, and are marked. */
export function rankText({ rank, tier }: Pick<Standing, "rank" | "tier">): string {
  return rank === null || !isTaught("rank") ? "" : count(rank) + "*".repeat(tier);
}

export function starsMean(): string {
  return page.run.value?.isImproved.value
    ? "The improved policy does not reach this state. It is played by the run's own instructions (*), or else was solved separately (**). Ranks with more stars count as higher."
    : "The run did not reach this state, so it was solved separately. Ranks with * count as higher than all others.";
}

export function regionText({ goal, region, open }: Standing): string {
  if (goal) return "goal";
  return region === "unknown" ? "not known" : `${open ? "at least " : ""}${region}`;
}

export function StandingBadge({ standing }: { standing: Standing }): JSX.Element {
  return (
    <span class="standing">
      <RegionBadge region={standing.region}>{regionText(standing)}</RegionBadge>{" "}
      {standing.rank !== null && !standing.goal && isTaught("rank") && (
        <span class="muted" title={standing.tier > 0 ? starsMean() : undefined}>
          rank {rankText(standing)}
        </span>
      )}
    </span>
  );
}

/** A state as a mark on the line of a play. */
export function StateMark({ standing }: { standing: Standing }): JSX.Element {
  return (
    <span class={`state-mark ${standing.goal ? "goal" : ""}`} data-region={standing.region}>
      {standing.goal ? <Icon name="check" /> : <RegionMark region={standing.region} />}
      <span class="visually-hidden">{regionText(standing)} </span>
    </span>
  );
}

const DELAYS = {
  run: "The run is still working. Regions that it has not reached are not known yet.",
  searching: "The run stopped before it knew every region here. Finding out…",
  tired: "The search has not yet found the region of every state here.",
};

export function Delay({ found }: { found: Found<unknown> | undefined }): JSX.Element | null {
  if (!found?.delay) return null;
  return (
    <p class="delay row" role="status">
      <RegionMark region="unknown" /> {DELAYS[found.delay]}
      {found.delay === "tired" && (
        <Button small onClick={found.keepLooking}>
          Keep looking
        </Button>
      )}
    </p>
  );
}
