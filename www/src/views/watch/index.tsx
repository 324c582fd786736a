import type { JSX } from "preact";

import type { Run } from "../../engine";
import { count } from "../../ui";

export default function Watch({ run }: { run: Run }): JSX.Element {
  return <p class="placeholder">{count(run.status.value?.iterations ?? 0, "iteration")}</p>;
}
