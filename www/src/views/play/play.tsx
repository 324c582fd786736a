// Playing the policy against an environment, and the verdict explained by plays.

import "./play.css";
import "./line.css";
import "./scene.css";
import "./why/why.css";

import type { JSX } from "preact";

import type { Run } from "../../engine";
import { work } from "../../state";
import { Button } from "../../ui";
import { Table } from "./table";
import { Why } from "./why/why";

export function Play({ run }: { run: Run }): JSX.Element {
  const verdict = run.status.value?.verdict ?? "unknown";
  if (!work.explaining.value || verdict === "unknown") {
    return (
      <div class="play column fill">
        <Table run={run} />
      </div>
    );
  }
  return (
    <div class="play column fill">
      <div class="why-bar spread" data-region={verdict}>
        <strong>Why is this task {verdict}?</strong>
        <Button small onClick={() => (work.explaining.value = false)}>
          Back to the play
        </Button>
      </div>
      <Why run={run} />
    </div>
  );
}
