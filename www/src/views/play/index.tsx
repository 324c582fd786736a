// Playing the policy against an environment, and the verdict explained by plays.

import "./play.css";
import "./line.css";
import "./why/why.css";

import type { JSX } from "preact";

import type { Run } from "../../engine";
import { Button } from "../../ui";
import { explaining } from "./state";
import { Table } from "./table";
import { Why } from "./why/why";

const TEASERS = {
  strong: "See the longest way that the environment can make the agent take.",
  weak: "See one play that the environment wins, and one that the agent does.",
  losing: "See what stands between the start and the goal.",
};

export default function Play({ run }: { run: Run }): JSX.Element {
  const verdict = run.status.value?.verdict ?? "unknown";
  const explains = explaining.value && verdict !== "unknown";
  return (
    <div class="play">
      {verdict !== "unknown" && (
        <div class="why-bar" data-region={verdict}>
          <p>
            <strong>Why {verdict}?</strong> {!explains && TEASERS[verdict]}
          </p>
          <Button small onClick={() => (explaining.value = !explains)}>
            {explains ? "Back to the play" : "Explain the verdict"}
          </Button>
        </div>
      )}
      {explains ? <Why run={run} /> : <Table run={run} />}
    </div>
  );
}
