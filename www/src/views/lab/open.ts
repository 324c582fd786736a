import type { Source } from "../../engine";

/** Opens a trace that was dropped or picked. What it throws is shown to the user. */
export async function openTrace(file: Source): Promise<void> {
  throw new Error(`${file.name} is not a trace that this page can open.`);
}
