// Figures and tables as Markdown.

export type Cell = string | number;

export function table(header: string[], rows: Cell[][]): string {
  const lines = [header, header.map(() => "---"), ...rows];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** To three significant digits. */
export function figure(value: number): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(3))) : "-";
}

export function mebibytes(bytes: number): string {
  return figure(bytes / 2 ** 20);
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function list(title: string, items: string[]): string {
  return items.length === 0 ? "" : `${title}: ${items.sort().join("; ")}.`;
}

export function paragraphs(...parts: string[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** One row for each named list of ratios. */
export function ratioTable(rows: [string, number[]][]): string {
  return table(
    ["ratio", "tasks", "geometric mean", "least", "greatest"],
    rows.map(([name, ratios]) => {
      const mean = Math.exp(sum(ratios.map(Math.log)) / ratios.length);
      return [name, ratios.length, ...[mean, Math.min(...ratios), Math.max(...ratios)].map(figure)];
    }),
  );
}
