import type { JSX } from "preact";

import { type Findings, goTo } from "../editor/diagnostics";
import { MAX_EDITABLE_CHARACTERS } from "../editor/files";
import { work } from "../state";
import { sameTexts } from "../state/sources";
import { Button, Icon, withCode } from "../ui";

export function DiagnosticList({ about, list }: Findings): JSX.Element | null {
  if (list.length === 0) return null;
  const current = sameTexts(about, work.sources.value);
  return (
    <ul class="diagnostics" aria-label="Problems in the text" data-testid="diagnostics">
      {list.map((diagnostic, index) => {
        const { severity, range, message, fix } = diagnostic;
        const { name = "", text = "" } = about[diagnostic.source] ?? {};
        return (
          <li key={index} class={severity}>
            <Icon name={severity === "note" ? "info" : severity} />
            <div>
              <span class="visually-hidden">{severity} </span>
              <button type="button" class="place go-to" onClick={() => goTo(diagnostic)}>
                {name}:{range.start.line}:{range.start.column}
              </button>{" "}
              {withCode(message)}
              {fix && (
                <Button
                  small
                  icon="check"
                  disabled={!current || text.length > MAX_EDITABLE_CHARACTERS}
                  onClick={() => goTo(diagnostic, fix.replacement)}
                >
                  <span>{withCode(fix.message)}</span>
                </Button>
              )}
            </div>
          </li>
        );
      })}
    </ul>
  );
}
