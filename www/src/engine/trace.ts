// A trace file, a piece at a time. It can be far larger than any task, so it is never read whole.

const PIECE_CHARACTERS = 1 << 20;
/** The first line holds the whole task, as JSON. */
const LONGEST_LINE = 160 << 20;

export interface Trace {
  file: File;
  /** The iterations, from and to, in which a run has to select as the file does. */
  followed: [number, number] | null;
}

/** The file's text in pieces of whole lines. Only the last may lack its line feed. */
export async function* pieces(file: File): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let held = "";
  for (let start = 0; start < file.size; start += PIECE_CHARACTERS) {
    const piece = file.slice(start, start + PIECE_CHARACTERS);
    const bytes = await piece.arrayBuffer().catch((cause) => {
      throw new Error(`${file.name} has changed on disk. Open it again.`, { cause });
    });
    const text = decoder.decode(bytes, { stream: true });
    const whole = text.lastIndexOf("\n") + 1;
    if (whole > 0) yield held + text.slice(0, whole);
    held = (whole > 0 ? "" : held) + text.slice(whole);
    if (held.length > LONGEST_LINE) {
      throw new Error(`${file.name} has a line past the limit of ${LONGEST_LINE >> 20} MiB.`);
    }
  }
  if (held !== "" || file.size === 0) yield held;
}
