import type { JSX } from "preact";

import { count } from "../../ui";

/** A ratio of two costs, such as "18× fewer". What cannot be counted is "less". */
export function Ratio(props: { of: number; less?: boolean }): JSX.Element | null {
  const { of: ratio, less } = props;
  if (!Number.isFinite(ratio) || ratio === 0 || ratio === 1) return null;
  const isBetter = ratio < 1;
  const factor = isBetter ? 1 / ratio : ratio;
  const amount =
    factor < 2
      ? `${Math.max(1, Math.round(Math.abs(ratio - 1) * 100))}%`
      : `${factor < 10 ? factor.toFixed(1) : count(Math.round(factor))}×`;
  return (
    <span class={`lab-ratio ${isBetter ? "better" : ""}`}>
      {amount} {isBetter ? (less ? "less" : "fewer") : "more"}
    </span>
  );
}
