import type { JSX } from "preact";

import type { PolicyFormat, Run } from "../engine";
import { saveWorkFile } from "../sharing/share";
import { currentRun, notify, sources, stale } from "../state";
import { download, fileStem, Menu, MenuItem } from "../ui";

const FORMATS: { format: PolicyFormat; label: string; hint: string; ending: string }[] = [
  { format: "json", label: "Policy as JSON", hint: "With its certificate.", ending: "json" },
  { format: "dot", label: "Policy as DOT", hint: "A graph, for Graphviz.", ending: "dot" },
  { format: "prp", label: "Policy as PRP text", hint: "The first rule that holds.", ending: "txt" },
];

async function exportPolicy(run: Run, format: PolicyFormat, ending: string): Promise<void> {
  const text = await run.query("export_policy", format);
  download(`${fileStem(run.sources)}.policy.${ending}`, text);
  if (!run.status.peek()?.policy_complete) {
    const warning = "The run ended early, so this policy may miss states that it can reach.";
    notify({ tone: "warning", text: warning });
  }
}

export function ExportMenu({ compact }: { compact: boolean }): JSX.Element {
  return (
    <Menu label="Export" icon="download" compact={compact}>
      <Items />
    </Menu>
  );
}

function Items(): JSX.Element {
  const run = stale.value ? null : currentRun.value;
  const verdict = run?.failure.value ? undefined : run?.status.value?.verdict;
  const known = verdict !== undefined && verdict !== "unknown";
  return (
    <>
      {FORMATS.map(({ format, label, hint, ending }) => (
        <MenuItem
          key={format}
          hint={known ? hint : "Once there is a verdict."}
          disabled={!known}
          onSelect={() => run && exportPolicy(run, format, ending)}
        >
          {label}
        </MenuItem>
      ))}
      <div class="label" role="presentation">
        Your work
      </div>
      <MenuItem hint="Task, options and place, for this page to open." onSelect={saveWorkFile}>
        Everything, as one file
      </MenuItem>
      {sources.value.map(({ name, text }, index) => (
        <MenuItem key={index} onSelect={() => download(name, text, "application/octet-stream")}>
          {name}
        </MenuItem>
      ))}
    </>
  );
}
