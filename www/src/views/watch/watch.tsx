// Watching the solver: a timeline, one iteration in words, a picture, and the lists.

import "./watch.css";

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { type Run, useQuery } from "../../engine";
import { display, work } from "../../state";
import { isEnlarged, showsFormula } from "../../state/watch";
import { type Extent, growth, type Moment, momentOf, unsettled } from "../shared/moment";
import { useTurns } from "../shared/pace";
import { Timeline } from "../shared/timeline/timeline";
import { Panel } from "./panel/panel";
import { Pictures } from "./pictures/pictures";
import { StoryCard } from "./story/story-card";

/** While it is the same object, an answer for one part of the view draws no other part again. */
function useMoment(run: Run, extent: Extent | undefined): Moment | undefined {
  const position = work.iteration.value;
  return useMemo(() => extent && momentOf(run, extent, position), [run, extent, position]);
}

/** On a phone the selection's sheet rises, and may cover what was tapped. */
function keepInSight({ target }: MouseEvent): void {
  const tapped = target instanceof Element && target.closest("[role=option], .story .set-link");
  if (tapped && display.narrow.peek())
    requestAnimationFrame(() => tapped.scrollIntoView({ block: "nearest" }));
}

export function Watch({ run }: { run: Run }): JSX.Element {
  const turns = useTurns(run, 4);
  const told = useMoment(run, turns[1]);
  const listed = useMoment(run, turns[2]);
  const drawn = useMoment(run, turns[3]);
  const story = useQuery(run, "story", told ? [told.at] : null, {
    refresh: told && unsettled(told),
  });
  const outline = useQuery(run, "outline", drawn ? [drawn.at] : null, {
    refresh: drawn && growth(drawn),
  });
  const lists = !isEnlarged();
  return (
    <div
      class={`watch column ${lists ? "" : "enlarged"} ${showsFormula() ? "" : "brief"}`}
      data-showing={work.picture.value}
    >
      {turns[0] && <Timeline run={run} />}
      <div class="watch-body" onClick={keepInSight}>
        {told && <StoryCard moment={told} story={story} outline={outline} />}
        {drawn && <Pictures moment={drawn} outline={outline} />}
        {lists && listed && <Panel moment={listed} story={story} />}
      </div>
    </div>
  );
}
