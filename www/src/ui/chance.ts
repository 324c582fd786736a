// Chances in words. One that is not 0 or 1 is never rounded to either.

/** Nearer to 0 or 1 than this, only that is said. */
const FINEST = 1e-6;

/** With two digits of the chance, or of what it lacks to 1. A bound is rounded away from the truth. */
export function percent(chance: number, round = Math.round): string {
  if (chance <= 0 || chance >= 1) return chance <= 0 ? "0%" : "100%";
  const rest = Math.min(chance, 1 - chance);
  if (rest < FINEST && round === Math.round)
    return chance < 0.5 ? "under 0.0001%" : "over 99.9999%";
  const scale = 10 ** Math.min(7, 1 - Math.floor(Math.log10(rest) + 1e-9));
  // The last digits of a double are noise, which must not move a bound by a whole step.
  const steps = round(Number((chance * scale).toPrecision(13)));
  return `${((100 * steps) / scale).toLocaleString("en", { maximumFractionDigits: 5 })}%`;
}

/** An exact chance, or what two bounds say. */
export function chanceText({ least, most }: { least: number; most: number }): string {
  if (most - least <= 1e-9 * most) return percent(least);
  const [from, to] = [percent(least, Math.floor), percent(most, Math.ceil)];
  if (to === "100%") return from === "0%" ? "an unknown share" : `at least ${from}`;
  return from === "0%" ? `at most ${to}` : `${from} to ${to}`;
}
