// Hands the lines of a trace file to a worker, a piece at a time.

import type { Run } from "../engine";
import { beforeRun, notify } from "../state";

const PIECE_CHARACTERS = 1 << 20;
/** The first line holds the whole task, as JSON. */
const LONGEST_LINE = 160 << 20;

/** The file's text in pieces of whole lines. Only the last may lack its line feed. */
export async function* pieces(file: File): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let held = "";
  for (let start = 0; start < file.size; start += PIECE_CHARACTERS) {
    const bytes = await file.slice(start, start + PIECE_CHARACTERS).arrayBuffer();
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

/** The iterations, from and to, in which a run has to select as its trace does. */
export type Stretch = [number, number];

const attached = new WeakMap<Run, { file: File; followed: Stretch | null }>();

/** For a main run that has just been started. */
export function attachTrace(run: Run, file: File, followed: Stretch | null): void {
  attached.set(run, { file, followed });
}

/** A branch of a run that follows a trace has to follow it too, up to the branching point. */
export function inheritTrace(trunk: Run, branch: Run, at: number): void {
  const { file, followed } = attached.get(trunk) ?? {};
  if (file && followed && followed[0] < at) {
    attachTrace(branch, file, [followed[0], Math.min(followed[1], at)]);
  }
}

async function feed(run: Run): Promise<void> {
  const trace = attached.get(run);
  if (!trace) return;
  try {
    for await (const lines of pieces(trace.file)) await run.query("read_trace", lines);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    notify({ tone: "error", text: `${trace.file.name} has changed on disk. Open it again.` });
  }
  if (trace.followed) await run.query("follow_trace", ...trace.followed);
}

beforeRun(feed);
