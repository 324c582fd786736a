import type { JSX } from "preact";

import { page } from "../../state";
import { Button } from "../../ui";

/** For a task of which the planner grounded only what its strong policy needs. */
export function PartlyGrounded(): JSX.Element {
  function groundAll(): void {
    const switches = { ...page.options.value.switches, ground_on_demand: false };
    page.solve({
      options: { ...page.options.value, switches, interventions: [] },
      keepMoment: true,
    });
  }
  return (
    <p class="delay row">
      Some actions of this task were never grounded, and cannot be played.
      <Button small onClick={groundAll}>
        Ground all actions
      </Button>
    </p>
  );
}
