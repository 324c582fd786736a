import type { Source } from "../engine";

/** Hands the user a file. */
export function download(name: string, content: BlobPart, type = "text/plain"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    content instanceof Blob ? content : new Blob([content], { type }),
  );
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A start for the names of files about a task, from the name of its problem's file. */
export function fileStem(sources: Source[]): string {
  const source = sources.find(({ name }) => !/domain/i.test(name)) ?? sources[0];
  return source?.name.replace(/\.[^.]*$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "-") || "task";
}
