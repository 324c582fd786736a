// All that one iteration did, each thing with its reason.

import type { JSX } from "preact";

import type { Skip, Story } from "../../../engine";
import { Group, setWithAction } from "../../shared/group";
import { Action, Atoms, Because, Selects, SetLink } from "../../shared/names";
import { choiceReason } from "../../shared/reasons";
import { WhyLost } from "../../shared/rounds";
import { skipCauses } from "../story/sentence";

function skipWithReason({ set, atoms, action, reason }: Skip): JSX.Element {
  return (
    <>
      {set === null ? (
        <Atoms atoms={atoms} most={4} />
      ) : (
        <Selects set={set}>
          <Atoms atoms={atoms} most={4} />
        </Selects>
      )}
      {action && (
        <>
          {" "}
          by <Action name={action} />
        </>
      )}
      <p class="muted">
        {set === null ? "Never pooled" : "Taken from the pool"}, since <Because reason={reason} />.
      </p>
    </>
  );
}

export function Changes({ story }: { story: Story }): JSX.Element {
  const { choice, skipped, round_end: end } = story;
  const chosen = { items: choice ? [choice] : [], total: choice ? 1 : 0 };
  const pooled = story.pooled.total + story.pooled_elsewhere.total;
  const nothing = !choice && skipped.total + story.notes.total + pooled === 0;
  return (
    <div
      class="column-text fill"
      role="group"
      aria-label="What this iteration did"
      tabIndex={0}
      data-testid="changes"
    >
      {nothing && <p class="muted">Nothing happened after the last selection.</p>}
      {end && (
        <Group title={`Lost by round ${end.round}`} sample={end.lost}>
          {(loss) => (
            <>
              <SetLink set={loss.set} />
              <p class="muted">
                It is lost: <WhyLost loss={loss} most={4} />
              </p>
            </>
          )}
        </Group>
      )}
      <Group title="Shortcuts and events" sample={story.notes}>
        {({ title, text }) => (
          <>
            <strong>{title}.</strong> {text}
          </>
        )}
      </Group>
      <Group title="Selected" sample={chosen}>
        {({ set, why }) => (
          <>
            {setWithAction(set)}
            <p class="muted">{choiceReason(why)[1]}</p>
          </>
        )}
      </Group>
      <Group
        title="Removed from the antichain"
        sample={story.removed}
        intro={`The new set is a subset of these, so it covers every state that they did. They stay in the policy${story.phase === "cyclic" ? ", if they are proved later" : ""}.`}
      >
        {setWithAction}
      </Group>
      <Group title="Added to the pool" sample={story.pooled}>
        {setWithAction}
      </Group>
      <Group title="Added to another pool" sample={story.pooled_elsewhere}>
        {setWithAction}
      </Group>
      <Group
        title="Skipped"
        sample={skipped}
        intro={skipped.total > 1 ? `Of these, ${skipCauses(story.skip_counts)}.` : undefined}
      >
        {skipWithReason}
      </Group>
    </div>
  );
}
