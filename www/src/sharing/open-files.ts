// Files that were picked or dropped: a task, saved work, or a trace.

import { call, decode, type Source } from "../engine";
import { page } from "../state";
import { parseWork } from "../state/format";
import { openTexts, TOO_MANY_FILES } from "../state/intake";
import { MAX_FILES } from "../state/schema";
import { kindOf } from "../state/sources";
import { warnOfEarlierRun } from "./address";

const TOPIC = "files";
/** A file with such a name is meant as a task, whatever is wrong with it. */
const TASK_FILE = /\.(p?pddl|sas|ltlf|rddl)$/i;

/** The page has one file input. With `receive`, the files of this one pick go to it. */
export function pickFiles(receive: (files: File[]) => unknown = openFiles): void {
  page.pickReceiver = receive;
  document.querySelector<HTMLInputElement>("input[type=file]")?.click();
}

export function openFiles(files: File[]): void {
  if (files.length === 0) return;
  page.notices.dismiss(TOPIC);
  const isLatest = (): boolean => page.arriving.peek() === opening;
  const opening: Promise<boolean> = read(files)
    .then((open) => (isLatest() && open(), true))
    .catch((error: Error) => {
      const text = `${error.message} Your task is as it was.`;
      page.notices.show({ tone: "error", topic: TOPIC, text });
      page.refusal.value = { run: page.run.peek(), isSolved: false };
      return false;
    })
    .finally(() => isLatest() && (page.arriving.value = null));
  page.arriving.value = opening;
}

/** Reads and checks the files, and returns what puts them on screen. */
async function read(files: File[]): Promise<() => void> {
  if (files.length > MAX_FILES) throw new Error(TOO_MANY_FILES);
  const [only] = files.length === 1 ? files : [];
  const start = await only?.slice(0, 1000).text().catch(String);
  if (only && /^\s*\{.*"trace"\s*:/.test(start ?? "")) {
    return (await import("./trace")).readTrace(only);
  }
  const texts: Source[] = [];
  for (const file of files) {
    const source = await decode(file).catch((cause: Error) => {
      throw new Error(`${file.name}: ${cause.message.replace(/\.$/, "")}.`, { cause });
    });
    if (/^\s*\{/.test(source.text)) return readJson(source, files.length);
    texts.push(source);
  }
  if (texts.every(({ name, text }) => !TASK_FILE.test(name) && kindOf(text) === "other")) {
    const error = (await call("diagnose", texts)).find(({ severity }) => severity === "error");
    if (error) {
      const { line, column } = error.range.start;
      throw new Error(`${texts[error.source]?.name}:${line}:${column}: ${error.message}.`);
    }
  }
  return () => openTexts(page, texts);
}

async function readJson({ name, text }: Source, files: number): Promise<() => void> {
  if (!/"fondant"\s*:/.test(text)) {
    throw new Error(
      /"atoms"\s*:/.test(text) && /"weak"\s*:/.test(text)
        ? `${name} is a policy file. The page makes its own policy, from the task's files; \`fondant check\` checks this one.`
        : `${name} is not a task, saved work or a trace.`,
    );
  }
  if (files > 1) throw new Error(`${name} is saved work, and opens only by itself.`);
  try {
    const work = await page.restore(parseWork(text));
    return () => {
      page.open(work, "own", true);
      warnOfEarlierRun(page, work, name);
    };
  } catch (cause) {
    throw new Error(`${name} ${(cause as Error).message}.`, { cause });
  }
}
