import type { ComponentChildren, JSX } from "preact";

import type { Verdict } from "../engine";

/** A region's shape, so that colour is never the only sign: full, a loop, half full, or struck out. */
export function RegionMark({ region }: { region: Verdict }): JSX.Element {
  return (
    <svg class="region-mark" data-region={region} viewBox="0 0 16 16" aria-hidden="true">
      <g fill="none" stroke="currentColor" stroke-width="2">
        {region === "cyclic" ? (
          <path d="M15 8a7 7 0 1 1-2.4-5.3" />
        ) : (
          <circle
            cx="8"
            cy="8"
            r="7"
            stroke-dasharray={region === "unknown" ? "3 2.5" : undefined}
          />
        )}
        {region === "losing" && <path d="M3 13 13 3" />}
      </g>
      {region === "strong" && <circle cx="8" cy="8" r="7" fill="currentColor" />}
      {region === "cyclic" && (
        <path d="M16 0v6h-6zM8 5.5a2.5 2.5 0 1 0 .01 0" fill="currentColor" />
      )}
      {region === "weak" && <path d="M8 1a7 7 0 0 0 0 14z" fill="currentColor" />}
    </svg>
  );
}

export function RegionBadge(props: { region: Verdict; children?: ComponentChildren }): JSX.Element {
  return (
    <span class="region-badge" data-region={props.region}>
      <RegionMark region={props.region} />
      {props.children ?? props.region}
    </span>
  );
}
