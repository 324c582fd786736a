// Several keys over several tasks, under a budget.

import type { JSX } from "preact";

import { call, useAnswer } from "../../../engine";
import { page, work } from "../../../state";
import { type Batch, LONGEST_KEYS, type Plan } from "../../../state/lab";
import { Button, count, withCode } from "../../../ui";
import { Note } from "../note";
import { Job } from "./job";
import { Results } from "./results";
import { isComplete, keysOf, runBatch, setupOf } from "./runner";
import { Settings } from "./settings";
import { changePlan, tasksOf } from "./tasks";

const MOST_KEYS = 6;

function start(): void {
  const plan = work.plan.peek();
  const report = (batch: Batch): unknown => (work.batch.value = batch);
  void page.runJob("batch", (end) =>
    runBatch(setupOf(plan), keysOf(plan), tasksOf(plan), end, report),
  );
}

async function faultsOf(planned: Plan): Promise<string[]> {
  if (keysOf(planned).length > MOST_KEYS) return [`A batch has at most ${MOST_KEYS} keys.`];
  const faults = planned.keys.split("\n").map(async (key, index) => {
    const check = key.trim() === "" ? null : await call("check_key", key);
    if (check?.kind !== "invalid") return [];
    return [
      `Line ${index + 1}, column ${[...key.slice(0, check.from)].length + 1}: ${check.message}`,
    ];
  });
  return (await Promise.all(faults)).flat();
}

export function BatchPage(): JSX.Element {
  const planned = work.plan.value;
  const faults = useAnswer([], () => faultsOf(planned), [planned.keys]) ?? [];
  const batch = work.batch.value;
  const isRunning = page.job.value?.kind === "batch";
  const standing = batch && (isRunning ? "running" : isComplete(batch) ? "done" : "cancelled");
  const runs = keysOf(planned).length * tasksOf(planned).length;

  return (
    <div class="lab-page stack">
      <div class="batch-plan">
        <Keys faults={faults} />
        <Settings />
      </div>
      <Job
        kind="batch"
        label="Run the batch"
        onStart={runs > 0 && faults.length === 0 ? start : undefined}
        standing={standing}
        setup={batch ?? undefined}
        changed={batch?.keys.join() !== keysOf(planned).join() && "keys"}
      >
        {batch
          ? `${count(batch.results.length)} of ${count(batch.keys.length * batch.tasks.length, "run")}${standing === "cancelled" ? ", then cancelled" : ""}`
          : `${count(runs, "run")}, with this work's switches`}
      </Job>
      {batch && <Results batch={batch} />}
    </div>
  );
}

function Keys({ faults }: { faults: string[] }): JSX.Element {
  const { keys } = work.plan.value;
  const own = page.options.value.key?.trim();
  return (
    <div class="batch-keys">
      <label>
        <span class="label">Keys, one on each line</span>
        <textarea
          rows={5}
          spellcheck={false}
          maxLength={LONGEST_KEYS}
          value={keys}
          onInput={(event) => changePlan({ keys: event.currentTarget.value })}
        />
      </label>
      <div role="status">
        {faults.map((fault) => (
          <Note key={fault} tone="faulty">
            {withCode(fault)}
          </Note>
        ))}
      </div>
      {own && !keysOf(work.plan.value).includes(own) && (
        <Button
          small
          icon="plus"
          onClick={() => changePlan({ keys: `${own}\n${keys}`.slice(0, LONGEST_KEYS) })}
        >
          Add the strong key on trial
        </Button>
      )}
    </div>
  );
}
