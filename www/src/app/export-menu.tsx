import type { JSX } from "preact";

import type { PolicyFormat, Run } from "../engine";
import { saveWorkFile } from "../sharing/share";
import { display, page, work } from "../state";
import { download, fileStem, Menu, MenuItem } from "../ui";
import { partly } from "./verdict";

const FORMATS: { format: PolicyFormat; label: string; hint: string; ending: string }[] = [
  { format: "json", label: "Policy as JSON", hint: "With its certificate.", ending: "json" },
  { format: "dot", label: "Policy as DOT", hint: "A graph, for Graphviz.", ending: "dot" },
  { format: "prp", label: "Policy as PRP text", hint: "The first rule that holds.", ending: "txt" },
];

function lacksAutomaton(run: Run | null, format: PolicyFormat): boolean {
  return format !== "json" && Boolean(run?.task.value?.goal);
}

async function exportPolicy(run: Run, format: PolicyFormat, ending: string): Promise<void> {
  const text = await run.query("export_policy", format).catch((refusal: Error) => {
    page.notices.show({ tone: "warning", text: `Nothing was exported: ${refusal.message}.` });
  });
  if (text === undefined) return;
  download(`${fileStem(run.sources)}.policy.${ending}`, text);
  if (lacksAutomaton(run, format)) {
    const lack = "This format cannot express the goal's automaton, which is the policy's memory.";
    page.notices.show({
      tone: "warning",
      text: `${lack} To execute the policy, export it as JSON.`,
    });
  }
  const status = run.status.peek();
  if (status?.policy_complete) return;
  const warning =
    status?.possible.at(-1) === "cyclic"
      ? "The run has not finished. This policy is sure of the goal under fair outcomes, but may leave to chance what it could force."
      : "The run ended early, so this policy may miss states that it can reach.";
  page.notices.show({ tone: "warning", text: warning });
}

export function ExportMenu({ compact }: { compact: boolean }): JSX.Element {
  return (
    <Menu label="Export" icon="download" compact={compact}>
      <Items />
    </Menu>
  );
}

function Items(): JSX.Element {
  const run = page.stale.value ? null : page.run.value;
  const status = run?.failure.value ? null : run?.status.value;
  const known = status && (status.verdict !== "unknown" || partly(status) !== null);
  const [savePicture] = display.pictures;
  return (
    <>
      {FORMATS.map(({ format, label, hint, ending }) => (
        <MenuItem
          key={format}
          hint={
            known
              ? hint + (lacksAutomaton(run, format) ? " Without the automaton." : "")
              : "Once something is proved."
          }
          disabled={!known}
          onSelect={() => run && exportPolicy(run, format, ending)}
        >
          {label}
        </MenuItem>
      ))}
      {savePicture &&
        (["SVG", "PNG"] as const).map((format) => (
          <MenuItem key={format} onSelect={() => savePicture(format)}>
            Picture as {format}
          </MenuItem>
        ))}
      <div class="label" role="presentation">
        Your work
      </div>
      <MenuItem
        hint="Task, options and place, for this page to open."
        onSelect={() => page.captureMoment().then(saveWorkFile)}
      >
        Everything, as one file
      </MenuItem>
      {work.sources.value.map(({ name, text }, index) => (
        <MenuItem key={index} onSelect={() => download(name, text, "application/octet-stream")}>
          {name}
        </MenuItem>
      ))}
    </>
  );
}
