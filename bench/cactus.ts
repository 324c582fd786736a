// A cactus plot: how many tasks each contender ends within a time.

const [WIDTH, HEIGHT] = [760, 420];
const [LEFT, RIGHT, TOP, BOTTOM] = [60, 580, 20, 370];
const LEAST_SECONDS = 1e-4;
const COLOURS = ["#0072b2", "#d55e00", "#555555", "#009e73", "#cc79a7"];

function label(x: number, y: number, text: string | number, attributes = ""): string {
  return `<text x="${x}" y="${y}" ${attributes}>${text}</text>`;
}

function gridLine(path: string): string {
  return `<path d="${path}" stroke="#ddd"/>`;
}

/** `curves` has the seconds of each task that a contender ended. */
export function cactus(curves: Map<string, number[]>, limit: number): string {
  const most = Math.max(1, ...[...curves.values()].map((times) => times.length));
  const decades = (seconds: number): number => Math.log10(Math.max(1, seconds / LEAST_SECONDS));
  const x = (count: number): number => LEFT + ((RIGHT - LEFT) * count) / most;
  const y = (seconds: number): number =>
    BOTTOM - ((BOTTOM - TOP) * decades(seconds)) / decades(limit);

  const parts = [`<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`];
  for (let power = Math.log10(LEAST_SECONDS); 10 ** power <= limit; power++) {
    const seconds = Number(`1e${power}`);
    parts.push(gridLine(`M${LEFT} ${y(seconds)}H${RIGHT}`));
    parts.push(label(LEFT - 6, y(seconds) + 4, `${seconds} s`, 'text-anchor="end"'));
  }
  const tick = [1, 5, 10, 50, 100, 500].find((step) => most / step <= 10) ?? 1000;
  for (let count = 0; count <= most; count += tick) {
    parts.push(gridLine(`M${x(count)} ${TOP}V${BOTTOM}`));
    parts.push(label(x(count), BOTTOM + 18, count, 'text-anchor="middle"'));
  }
  parts.push(
    label(x(most / 2), BOTTOM + 40, "tasks ended within the time", 'text-anchor="middle"'),
  );
  [...curves].forEach(([name, times], place) => {
    const colour = COLOURS[place % COLOURS.length];
    const sorted = times.toSorted((first, second) => first - second);
    const points = sorted.map((time, rank) => `${x(rank + 1).toFixed(1)},${y(time).toFixed(1)}`);
    parts.push(`<polyline points="${points.join(" ")}" fill="none" stroke="${colour}"/>`);
    const legend = `${name} (${times.length})`;
    parts.push(label(RIGHT + 14, TOP + 12 + 20 * place, legend, `fill="${colour}"`));
  });
  const style = 'font-family="sans-serif" font-size="12" stroke-width="2"';
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" ${style}>
${parts.join("\n")}
</svg>
`;
}
