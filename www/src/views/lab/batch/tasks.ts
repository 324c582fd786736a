// The tasks of a batch: examples, classics at their sizes, and the user's own files.

import { decode, type Source } from "../../../engine";
import { examples } from "../../../examples";
import { classics, sourcesOf } from "../../../examples/classics";
import { page, work } from "../../../state";
import type { BatchFile, Plan } from "../../../state/lab";
import { isGoal, kindOf, nameIn } from "../../../state/sources";
import { count, fileStem } from "../../../ui";
import { FLOORS, lighthouse } from "./lighthouses";

export interface BatchTask {
  name: string;
  sources: Source[];
}

export function changePlan(changes: Partial<Plan>): void {
  work.plan.value = { ...work.plan.peek(), ...changes };
}

export function tasksOf(plan: Plan): BatchTask[] {
  const onScreen = { name: fileStem(work.sources.value), sources: work.sources.value };
  const chosen = examples.filter(({ id }) => plan.examples.includes(id));
  return [
    ...(plan.current ? [onScreen] : []),
    ...intoTasks(work.batchFiles.value).tasks,
    ...chosen.map(({ title, sources }) => ({ name: title, sources })),
    ...classics.flatMap((classic) => {
      const largest = plan.classics.find(({ id }) => id === classic.id)?.size ?? 0;
      return classic.sizes
        .filter((size) => size <= largest)
        .map((size) => {
          const name = `${classic.title}, ${count(size, classic.unit)}`;
          return { name, sources: sourcesOf(classic, size) };
        });
    }),
    ...(plan.lighthouses ? FLOORS : []).map((floors) => {
      return { name: `Lighthouse of ${floors} floors`, sources: lighthouse(floors) };
    }),
  ];
}

/** Files can come in several drops: a domain first and its problems later, or the other way round. */
export async function addFiles(files: File[]): Promise<void> {
  const faults: string[] = [];
  const sources: Source[] = [];
  for (const file of files) {
    try {
      const source = await decode(file);
      if (kindOf(source.text) !== "other" || isGoal(source)) sources.push(source);
      else faults.push(`${file.name} is not PDDL or SAS+`);
    } catch (error) {
      faults.push(`${file.name}: ${(error as Error).message}`);
    }
  }
  const before = work.batchFiles.peek();
  const drop = (before.at(-1)?.drop ?? 0) + 1;
  const added = sources
    .filter(({ name, text }) => !before.some((it) => it.name === name && it.text === text))
    .map((source) => ({ ...source, drop }));
  const { tasks, lacks } = intoTasks((work.batchFiles.value = [...before, ...added]));
  // Whoever brings tasks of their own wants a table of those.
  if (tasks.length > 0 && intoTasks(before).tasks.length === 0) changePlan({ examples: [] });
  if (faults.push(...lacks) === 0) return;
  const more = faults.length > 3 ? `; and ${faults.length - 3} more` : "";
  const text = `Left out of the batch: ${faults.slice(0, 3).join("; ")}${more}.`;
  page.notices.show({ tone: "warning", topic: "batch", text });
}

const paired = new WeakMap<BatchFile[], { tasks: BatchTask[]; lacks: string[] }>();

export function intoTasks(files: BatchFile[]): { tasks: BatchTask[]; lacks: string[] } {
  const known = paired.get(files);
  if (known) return known;
  const halves = files.map((file) => {
    return { file, kind: kindOf(file.text), domain: nameIn([file], "domain") };
  });
  const lacks: string[] = [];
  const found = halves.flatMap(({ file, kind, domain }, at) => {
    if (kind === "domain" || isGoal(file)) return [];
    const goal = goalOf(file, files);
    const [name, own] = goal ? [goal.name, [file, goal]] : [file.name, [file]];
    if (kind !== "problem") return [{ name, domain, sources: own }];
    const half = domainOf(halves[at] as Half, halves);
    if (!half) lacks.push(`${file.name} needs the domain \`${domain}\``);
    return half ? [{ name, domain, sources: [half, ...own] }] : [];
  });
  for (const goal of files.filter(isGoal)) {
    const isUsed = found.some((task) => task.sources.includes(goal));
    if (!isUsed) lacks.push(`${goal.name} has no task of its name yet`);
  }
  // Problems of several domains are often named alike.
  const tasks = found
    .map(({ name, domain, sources }) => {
      const isShared = domain && found.filter((other) => other.name === name).length > 1;
      const texts = sources.map((file) => ({ name: file.name, text: file.text }));
      return { name: isShared ? `${domain}/${name}` : name, sources: texts };
    })
    .sort((first, second) => first.name.localeCompare(second.name, "en", { numeric: true }));
  paired.set(files, { tasks, lacks });
  return { tasks, lacks };
}

/** Of the goals that have the file's name but for the ending, the one that came nearest to it. */
function goalOf(file: BatchFile, files: BatchFile[]): BatchFile | undefined {
  const stem = ({ name }: Source): string => name.replace(/\.[^.]*$/, "");
  const distance = (goal: BatchFile): number => Math.abs(files.indexOf(goal) - files.indexOf(file));
  const named = files.filter((other) => isGoal(other) && stem(other) === stem(file));
  return named.sort((first, second) => distance(first) - distance(second))[0];
}

type Half = { file: BatchFile; kind: string; domain: string | undefined };

/**
 * Of the domains that the problem names, the one whose file has its number, or else the newest. Some
 * benchmarks call their domain something else, so one domain also serves the problems that came with
 * it, if they all call it alike.
 */
function domainOf(problem: Half, all: Half[]): BatchFile | undefined {
  const named = all.filter(({ kind, domain }) => kind === "domain" && domain === problem.domain);
  const numbers = ({ file }: Half): string => (file.name.match(/\d+/g) ?? []).map(Number).join();
  const fitting = named.findLast((domain) => numbers(domain) === numbers(problem)) ?? named.at(-1);
  const [only, other] = all.filter(
    ({ file, domain }) => file.drop === problem.file.drop && domain && domain !== problem.domain,
  );
  return (fitting ?? (only?.kind === "domain" && !other ? only : undefined))?.file;
}
