// What a newcomer reads first. It goes with the first example, on the picture of its world.

import type { JSX } from "preact";

import { examples } from "../examples";
import { work } from "../state";
import { sameTexts } from "../state/sources";
import { Button } from "../ui";

export function Welcome(): JSX.Element | null {
  const isFirst = sameTexts(work.sources.value, examples[0]?.sources ?? []);
  if (!isFirst || work.view.value !== "world" || work.lessonsOpen.value) return null;
  return (
    <section class="welcome row wrap" aria-label="Welcome">
      <p>
        <strong>Fondant plans for actions that can turn out in more than one way.</strong> Here a
        swim may end in the rapids, and the raft lands at the beach or the cliff. The policy reaches
        town either way.
      </p>
      <Button icon="play" onClick={() => (work.view.value = "play")}>
        Try to beat it
      </Button>
      <Button variant="primary" icon="book" onClick={() => (work.lessonsOpen.value = true)}>
        Learn how it works
      </Button>
    </section>
  );
}
