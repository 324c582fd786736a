// Watching the solver: a timeline, one iteration in words, a picture, and the lists.

import "./watch.css";

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { type Run, useQuery } from "../../engine";
import { iteration, narrow } from "../../state";
import { growth, momentOf, unsettled, usePacedExtent } from "./moment";
import { Panel } from "./panel/panel";
import { Pictures } from "./pictures/pictures";
import { enlarged } from "./state";
import { StoryCard } from "./story/story-card";
import { Timeline } from "./timeline/timeline";

export default function Watch({ run }: { run: Run }): JSX.Element {
  const [extent, position] = [usePacedExtent(run), iteration.value];
  // While it is the same object, an answer for one part of the view draws no other part again.
  const moment = useMemo(() => momentOf(run, extent, position), [run, extent, position]);
  const story = useQuery(run, "story", [moment.at], { refresh: unsettled(moment) });
  const landmarks = useQuery(run, "landmarks", [moment.at], { refresh: growth(moment) });
  const lists = narrow.value || !enlarged.value;
  return (
    <div class={`watch ${lists ? "" : "enlarged"}`}>
      <Timeline run={run} />
      <StoryCard moment={moment} story={story} landmarks={landmarks} />
      <Pictures moment={moment} landmarks={landmarks} />
      {lists && <Panel moment={moment} story={story} />}
    </div>
  );
}
