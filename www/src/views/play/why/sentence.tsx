// A sentence about an obstacle, with each name linked to its line in the text.

import { batch } from "@preact/signals";
import type { JSX } from "preact";

import { goTo } from "../../../editor/diagnostics";
import type { Phrase, Run, Sentence, TextPlace } from "../../../engine";
import { display, page, work } from "../../../state";
import { Name } from "../names";

export interface Links {
  run: Run;
  places: TextPlace[];
  /** The fact that the trail goes on with, and how to make it go on with another. */
  next: number | undefined;
  onFollow: (fact: number) => void;
}

function Line({ links, place }: { links: Links; place: number }): JSX.Element | null {
  const where = links.places[place];
  // A temporal goal that is given as an option has no file.
  const source = where && links.run.sources[where.source];
  if (!source) return null;
  const { line } = where.range.start;
  const name = `${source.name}, line ${line}`;
  const show = (): void =>
    batch(() => {
      work.taskPanelOpen.value = true;
      goTo(where);
    });
  return (
    <button
      type="button"
      class="go-to line-link"
      aria-label={name}
      title={name}
      disabled={page.stale.value || display.embedded.value}
      onClick={show}
    >
      line&nbsp;{line}
    </button>
  );
}

function Named({
  links,
  name,
  fact,
}: Pick<Phrase, "fact"> & { links: Links; name: string }): JSX.Element {
  if (fact === null) return <Name>{name}</Name>;
  return (
    <button
      type="button"
      class="offer lack"
      aria-pressed={fact === links.next}
      title="Follow this fact"
      onClick={() => links.onFollow(fact)}
    >
      <Name>{name}</Name>
    </button>
  );
}

export function Said({ links, sentence }: { links: Links; sentence: Sentence }): JSX.Element {
  return (
    <>
      {sentence.phrases.map(({ words, name, place, fact }, at) => [
        at === 0 ? words.charAt(0).toUpperCase() + words.slice(1) : words,
        name !== null && <Named {...{ links, name, fact }} />,
        place !== null && [" ", <Line links={links} place={place} />],
      ])}
      .
    </>
  );
}

export function Ways({ links, ways }: { links: Links; ways: Sentence[] }): JSX.Element {
  return (
    <ul class="ways">
      {ways.map((sentence) => (
        <li class={sentence.is_aside ? "muted" : undefined}>
          <Said links={links} sentence={sentence} />
        </li>
      ))}
    </ul>
  );
}
