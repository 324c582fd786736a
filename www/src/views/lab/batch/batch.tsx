// Several keys over several tasks, under a budget.

import type { JSX } from "preact";

import { call } from "../../../engine";
import { options } from "../../../state";
import { Button, count, withCode } from "../../../ui";
import { useAnswer } from "../use-answer";
import { changePlan, keysOf, LONGEST_KEYS, MOST_KEYS, type Plan, plan, tasksOf } from "./plan";
import { Results } from "./results";
import { cancelBatch, lastBatch, startBatch } from "./runner";
import { PlanNote, Settings } from "./settings";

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
  const planned = plan.value;
  const faults = useAnswer(() => faultsOf(planned), [planned.keys]) ?? [];
  const batch = lastBatch.value;
  const runs = keysOf(planned).length * tasksOf(planned).length;

  return (
    <div class="lab-page">
      <div class="batch-plan">
        <Keys faults={faults} />
        <Settings />
      </div>
      <PlanNote />
      <div class="lab-row">
        {batch?.standing === "running" ? (
          <Button icon="stop" onClick={cancelBatch}>
            Cancel the batch
          </Button>
        ) : (
          <Button
            variant="primary"
            disabled={runs === 0 || faults.length > 0}
            onClick={() => startBatch(plan.peek())}
          >
            Run the batch
          </Button>
        )}
        <span class="muted" data-testid="batch-progress" data-standing={batch?.standing}>
          {batch
            ? `${count(batch.results.length)} of ${count(batch.keys.length * batch.tasks.length, "run")}${batch.standing === "cancelled" ? ", then cancelled" : ""}`
            : `${count(runs, "run")}, with the switches as they are set here`}
        </span>
      </div>
      {batch && <Results batch={batch} />}
    </div>
  );
}

function Keys({ faults }: { faults: string[] }): JSX.Element {
  const { keys } = plan.value;
  const own = options.value.key?.trim();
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
          <p key={fault} class="lab-note faulty">
            <span>{withCode(fault)}</span>
          </p>
        ))}
      </div>
      {own && !keysOf(plan.value).includes(own) && (
        <Button
          small
          icon="plus"
          onClick={() => changePlan({ keys: `${own}\n${keys}`.slice(0, LONGEST_KEYS) })}
        >
          Add the strong key above
        </Button>
      )}
    </div>
  );
}
