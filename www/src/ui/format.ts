const numbers = new Intl.NumberFormat("en");
const compactNumbers = new Intl.NumberFormat("en", {
  notation: "compact",
  maximumSignificantDigits: 3,
});

/** `count(1200)` is "1,200", and `count(1200, "set")` is "1,200 sets". */
export function count(amount: number, singular?: string, plural = `${singular}s`): string {
  const digits = numbers.format(amount);
  return singular === undefined ? digits : `${digits} ${amount === 1 ? singular : plural}`;
}

/** `compact(1234567)` is "1.23M". */
export function compact(value: number): string {
  return compactNumbers.format(value);
}

export function duration(seconds: number): string {
  if (seconds < 0.9995) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}
