// Files that were picked or dropped: a task, saved work, or a trace.

import { batch } from "@preact/signals";

import { decode, type Source } from "../engine";
import { migrate } from "../sharing/migrate";
import { warnIfUnmarked } from "../sharing/return";
import { applyWork } from "../sharing/work";
import { notify, solve, sources, taskPanelOpen } from "../state";
import { isGoal } from "../state/goal";
import { dismiss } from "../state/notices";
import { MAX_FILES, parseWork } from "../state/schema";
import { isExample } from "../state/shelf";
import { arriving, clearRun } from "../state/store";
import { replaceSources } from "../state/task";
import { activeFile } from "./files";
import { kindOf } from "./kind";

const TOPIC = "files";
const TOO_MANY = `That is past the limit of ${MAX_FILES} files.`;
const WORK = /^\s*\{\s*"fondant"\s*:\s*\d+\s*,\s*"sources"/;

export function openFiles(files: File[]): void {
  if (files.length === 0) return;
  dismiss(TOPIC);
  const isLatest = (): boolean => arriving.peek() === opening;
  const opening: Promise<boolean> = read(files)
    .then((apply) => (isLatest() ? apply() : undefined))
    .then(() => true)
    .catch((error: Error) => {
      notify({ tone: "error", topic: TOPIC, text: `${error.message} Your task is as it was.` });
      // The verdict on screen would pass for that of the files.
      if (isLatest()) clearRun();
      return false;
    })
    .finally(() => {
      if (isLatest()) arriving.value = null;
    });
  arriving.value = opening;
}

/** Reads and checks the files, and returns what puts them on screen. */
async function read(files: File[]): Promise<() => void> {
  const [only] = files.length === 1 ? files : [];
  // A trace can be far larger than any task, so it is never read whole.
  const start =
    (await only
      ?.slice(0, 200)
      .text()
      .catch(() => "")) ?? "";
  if (only && /^\s*\{/.test(start) && !WORK.test(start)) {
    return (await import("../traces/open")).readTrace(only);
  }
  const texts = await readAll(files);
  const [work] = texts.length === 1 ? texts : [];
  return work && WORK.test(work.text) ? readWork(work) : () => open(texts);
}

async function readAll(files: File[]): Promise<Source[]> {
  if (files.length > MAX_FILES) throw new Error(TOO_MANY);
  const texts = [];
  for (const file of files) {
    try {
      texts.push(await decode(file));
    } catch (cause) {
      throw new Error(`${file.name}: ${(cause as Error).message.replace(/\.$/, "")}.`, { cause });
    }
  }
  return texts;
}

function open(texts: Source[]): void {
  const files = texts.filter((file) => !isGoal(file));
  const [first, second] = files;
  const own = second
    ? files
    : first
      ? withCounterpart(first)
      : sources.peek().filter((it) => !isGoal(it));
  const goals = files.length < texts.length ? texts.filter(isGoal) : goalsKept(own);
  const task = [...own, ...goals];
  if (task.length > MAX_FILES) throw new Error(TOO_MANY);
  batch(() => {
    replaceSources(task);
    activeFile.value = first ? task.indexOf(first) : 0;
    // Half a task waits for the other half.
    const isHalf = own.length === 1 && ["domain", "problem"].includes(kindOf(own[0]?.text ?? ""));
    if (isHalf) taskPanelOpen.value = true;
    else solve();
  });
}

async function readWork({ name, text }: Source): Promise<() => void> {
  try {
    const work = await migrate(parseWork(text));
    return () => {
      replaceSources(work.sources);
      applyWork(work);
      warnIfUnmarked(work, TOPIC, name);
    };
  } catch (cause) {
    throw new Error(`${name} ${(cause as Error).message}.`, { cause });
  }
}

/** A goal names the objects of a problem. It stays with its own, or waits for the first. */
function goalsKept(task: Source[]): Source[] {
  const present = sources.peek();
  const others = present.filter((file) => !isGoal(file));
  return others.some((file) => kindOf(file.text) === "problem" && task.includes(file)) ||
    others.every((file) => task.includes(file))
    ? present.filter(isGoal)
    : [];
}

/** A domain or a problem that comes alone joins the other half that is there. */
function withCounterpart(file: Source): Source[] {
  const present = sources.peek();
  const find = (kind: string): Source[] => present.filter(({ text }) => kindOf(text) === kind);
  switch (kindOf(file.text)) {
    case "problem":
      return [...find("domain"), file];
    case "domain":
      return isExample(present) ? [file] : [file, ...find("problem")];
    default:
      return [file];
  }
}
