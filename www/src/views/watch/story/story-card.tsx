// The iteration on screen, told and worked. It never shrinks, so that the picture stays still.

import "./story.css";

import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import { useSize } from "../../../draw/size";
import { type Outline, type Story, useQuery } from "../../../engine";
import { display, isTaught, work } from "../../../state";
import { formulaFolds, isEnlarged, showsFormula } from "../../../state/watch";
import { count } from "../../../ui";
import { mentionsIn } from "../../../ui/glossary";
import { Formula } from "../../shared/formula";
import type { Moment } from "../../shared/moment";
import { Action, SetLink } from "../../shared/names";
import { choiceReason } from "../../shared/reasons";
import { Claim, Consequences, RoundResult } from "./sentence";

interface Props {
  moment: Moment;
  story: Story | null | undefined;
  outline: Outline | null | undefined;
}

/** Keeps an element as tall as it has ever been at its present width. */
function useHighWater(): RefObject<HTMLElement | null> {
  const box = useRef<HTMLElement>(null);
  const size = useSize(box);
  useLayoutEffect(
    () => void box.current?.style.removeProperty("min-height"),
    [size?.width, showsFormula(), display.presenting.value],
  );
  useLayoutEffect(
    () => box.current?.style.setProperty("min-height", `${box.current.offsetHeight}px`),
    [size],
  );
  return box;
}

export function StoryCard({ moment, story, outline }: Props): JSX.Element {
  const box = useHighWater();
  // Not while iterations go by faster than a sentence can be spoken.
  const readAloud = work.iteration.value !== null && work.speed.value <= 1;
  const { choice } = story ?? {};
  const terms = (choice?.regression.terms.total ?? 0) + 2;
  return (
    <section
      class={`story phase-${story?.phase}`}
      ref={box}
      aria-label="This iteration in words"
      tabIndex={0}
      data-testid="story"
      data-at={story?.at}
    >
      {story && choice && (
        <>
          {story.round_end && (
            <p class="claim" data-testid="round-end">
              <RoundResult end={story.round_end} />
            </p>
          )}
          <p
            class={story.round_end ? "consequences" : "claim"}
            aria-live={readAloud ? "polite" : "off"}
          >
            <Claim choice={choice} />
          </p>
          <p class="consequences">
            <Consequences story={story} />
            <Flags story={story} />
            <FormulaSwitch />
          </p>
          {/* A round begins with the goal, whose formula says less than the round before has to. */}
          {(!story.round_end || choice.set.action) && (
            <Formula set={choice.set} regression={choice.regression} most={terms > 3 ? 3 : 4} />
          )}
        </>
      )}
      {story && !choice && <Ending moment={moment} story={story} outline={outline} />}
    </section>
  );
}

/** The shortcuts that acted. Each opens the list that gives its reason. */
function Flags({ story }: { story: Story }): JSX.Element | null {
  if (!isTaught("pool")) return null;
  const flags = new Map(story.notes.items.map(({ title, text }) => [title, text]));
  // The sentence has told of the rounds, and one flag is enough to open the list.
  if (story.round_end) flags.delete("New round");
  const why = story.choice?.why;
  if (why && (why.chooser.kind !== "key" || why.chooser.index > 0)) flags.set(...choiceReason(why));
  const shown = [...flags].filter(([title]) =>
    mentionsIn(title).every(({ word }) => isTaught(word)),
  );
  const open = (): void => {
    work.panel.value = "step";
    work.enlarged.value = false;
  };
  return (
    <>
      {shown.map(([title, text]) => (
        <button key={title} type="button" class="flag" title={text} onClick={open}>
          {title}
        </button>
      ))}
    </>
  );
}

function FormulaSwitch(): JSX.Element | null {
  if (isEnlarged() || !formulaFolds()) return null;
  const isOpen = work.formulaUnfolded.value;
  return (
    <button
      type="button"
      class="go-to"
      aria-expanded={isOpen}
      onClick={() => (work.formulaUnfolded.value = !isOpen)}
    >
      {isOpen ? "Hide the formula" : "Show the formula"}
    </button>
  );
}

function Ending({ moment, story, outline }: Props & { story: Story }): JSX.Element {
  const { run, iterations, over } = moment;
  const cover = outline?.initial_cover;
  const details = useQuery(run, "set_details", cover ? [cover.by] : null);
  if (!over) return <p class="claim">Nothing has been selected yet.</p>;
  const ending = run.activity.value === "done" ? "ends" : "was stopped";
  const link = details && <SetLink set={details.set} most={3} />;
  const proof = story.notes.items.at(-1);
  const { verdict, solution } = run.status.value ?? {};
  const better =
    verdict === "weak"
      ? {
          strong: "strong set",
          cyclic: "cyclic instruction",
          best: "strong or cyclic instruction",
        }[solution ?? "best"]
      : verdict === "cyclic" && solution === "best" && "strong set";
  return (
    <>
      <p class="claim">
        The run {ending} after {count(iterations, "iteration")}.{" "}
        {verdict === "losing" &&
          (iterations > 0
            ? "No set that leads to the goal holds in the initial state."
            : "No reachable state meets the goal.")}
        {link && (
          <>
            The initial state contains {link}, a {details.set.phase} set
            {details.set.action && (
              <>
                {" "}
                with the action <Action name={details.set.action} />
              </>
            )}
            {better && `, and no ${better}`}.
          </>
        )}
      </p>
      <p class="consequences">
        {story.round_end && <RoundResult end={story.round_end} />}
        <Consequences story={story} />
        {iterations > 0 &&
          story.skipped.total === 0 &&
          `Press play to see the ${isTaught("antichain") ? "antichain" : "region"} grow. `}
        <Flags story={story} />
        {details && <FormulaSwitch />}
      </p>
      {details && <Formula set={details.set} regression={details.regression} most={3} />}
      {verdict === "losing" && proof && (
        <p class="consequences">
          <strong>{proof.title}.</strong> {proof.text}
        </p>
      )}
    </>
  );
}
