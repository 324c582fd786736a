// What a batch is to run: its keys, its tasks and its budget.

import { signal } from "@preact/signals";
import * as v from "valibot";

import { kindOf } from "../../../editor/kind";
import { decode, type Phase, type Source } from "../../../engine";
import { examples } from "../../../examples";
import { notify, persisted, sources, u32 } from "../../../state";
import { isGoal } from "../../../state/goal";
import { page, seconds } from "../../../state/lab";
import { PHASES } from "../../../state/options";
import { fileStem } from "../../../ui";
import { FLOORS, lighthouse } from "./lighthouses";

export const MOST_KEYS = 6;
export const LONGEST_KEYS = 12_000;

/** What a plan was chosen from, if it does not say. */
const FIRST_OFFERED =
  `river dragon magician campfire cat socks claw moat rigged kite souffle wedding
  busker canal orchestra lighthouse lamplighter`.split(/\s+/);
const OFFERED = examples.map(({ id }) => id);

const exampleIds = v.pipe(v.array(v.pipe(v.string(), v.maxLength(100))), v.maxLength(1000));

const planSchema = v.object({
  /** One on each line. */
  keys: v.pipe(v.string(), v.maxLength(LONGEST_KEYS)),
  phases: v.picklist(["strong", "cyclic", "weak", "both", "all"]),
  strategy: v.picklist(["auto", "paper", "layers"]),
  /** Whether the task on screen takes part. */
  current: v.boolean(),
  /** The examples that do not. */
  without: exampleIds,
  /** The examples that there were to choose from. */
  offered: v.optional(exampleIds, FIRST_OFFERED),
  /** Whether the lighthouses of several sizes do. */
  lighthouses: v.optional(v.boolean()),
  seconds,
  /** 0 for no limit. */
  iterations: u32,
});
export type Plan = v.InferOutput<typeof planSchema>;

/** An example that came after a plan was saved does not join it. */
function withoutNewExamples(saved: Plan): Plan {
  const added = OFFERED.filter((id) => !saved.offered.includes(id));
  return { ...saved, without: [...new Set([...saved.without, ...added])], offered: OFFERED };
}

export const plan = persisted(
  "lab.batch",
  v.pipe(planSchema, v.transform(withoutNewExamples)),
  {
    keys: "potential + penalties, outside, size\nsum(h_add), outside, size\ndepth, size",
    phases: "strong",
    strategy: "paper",
    current: false,
    without: [],
    offered: OFFERED,
    seconds: 2,
    iterations: 0,
  },
  page,
);

/** The phases that get the batch's keys. */
export function phasesOf({ phases }: Plan): Phase[] {
  if (phases === "all") return PHASES;
  return phases === "both" ? ["strong", "weak"] : [phases];
}

export function changePlan(changes: Partial<Plan>): void {
  plan.value = { ...plan.peek(), ...changes };
}

export function keysOf({ keys }: Plan): string[] {
  return [...new Set(keys.split("\n").map((key) => key.trim()))].filter((key) => key !== "");
}

export interface BatchTask {
  name: string;
  sources: Source[];
}

/** Files can be many and large, so they stay in this tab, and out of links. */
export const addedTasks = signal<BatchTask[]>([]);
let addedFiles: Source[] = [];

export function tasksOf({ current, without, lighthouses }: Plan): BatchTask[] {
  const onScreen = { name: fileStem(sources.value), sources: sources.value };
  const chosen = examples.filter(({ id }) => !without.includes(id));
  return [
    ...(current ? [onScreen] : []),
    ...addedTasks.value,
    ...chosen.map((example) => ({ name: example.title, sources: example.sources })),
    ...(lighthouses ? FLOORS : []).map((floors) => {
      return { name: `Lighthouse of ${floors} floors`, sources: lighthouse(floors) };
    }),
  ];
}

export function removeFiles(): void {
  addedFiles = [];
  addedTasks.value = [];
}

/** Files can come in several drops: a domain first and its problems later, or the other way round. */
export async function addFiles(files: File[]): Promise<void> {
  const faults: string[] = [];
  for (const file of files) {
    try {
      const source = await decode(file);
      const isNew = !addedFiles.some(
        ({ name, text }) => name === source.name && text === source.text,
      );
      if (kindOf(source.text) === "other" && !isGoal(source))
        faults.push(`${file.name} is not PDDL or SAS+`);
      else if (isNew) addedFiles.push(source);
    } catch (error) {
      faults.push(`${file.name}: ${(error as Error).message}`);
    }
  }
  const wasEmpty = addedTasks.peek().length === 0;
  addedTasks.value = intoTasks(addedFiles, faults);
  // Whoever brings tasks of their own wants a table of those.
  if (wasEmpty && addedTasks.peek().length > 0)
    changePlan({ without: examples.map(({ id }) => id) });
  if (faults.length === 0) return;
  const more = faults.length > 3 ? `; and ${faults.length - 3} more` : "";
  const text = `Left out of the batch: ${faults.slice(0, 3).join("; ")}${more}.`;
  notify({ tone: "warning", topic: "batch", text });
}

function intoTasks(files: Source[], faults: string[]): BatchTask[] {
  const kinds = new Map(files.map((file) => [file, kindOf(file.text)]));
  const domains = files.filter((file) => kinds.get(file) === "domain");
  const tasks = files.flatMap((file): BatchTask[] => {
    if (kinds.get(file) === "domain" || isGoal(file)) return [];
    const goal = goalOf(file, files);
    const [name, own] = goal ? [goal.name, [file, goal]] : [file.name, [file]];
    if (kinds.get(file) !== "problem") return [{ name, sources: own }];
    const domain = domainOf(file, domains);
    if (!domain) faults.push(`${file.name} has no domain yet`);
    return domain ? [{ name, sources: [domain, ...own] }] : [];
  });
  for (const goal of files.filter(isGoal)) {
    const isUsed = tasks.some((task) => task.sources.includes(goal));
    if (!isUsed) faults.push(`${goal.name} has no task of its name yet`);
  }
  // Problems of several domains are often named alike.
  const isShared = (task: BatchTask): boolean =>
    tasks.some((other) => other !== task && other.name === task.name);
  return tasks
    .map((task) => {
      const domain = domainName(task.sources[0]);
      return domain && isShared(task) ? { ...task, name: `${domain}/${task.name}` } : task;
    })
    .sort((first, second) => first.name.localeCompare(second.name, "en", { numeric: true }));
}

/** Of the goals that have the file's name but for the ending, the one that came nearest to it. */
function goalOf(file: Source, files: Source[]): Source | undefined {
  const stem = ({ name }: Source): string => name.replace(/\.[^.]*$/, "");
  const distance = (goal: Source): number => Math.abs(files.indexOf(goal) - files.indexOf(file));
  const named = files.filter((other) => isGoal(other) && stem(other) === stem(file));
  return named.sort((first, second) => distance(first) - distance(second))[0];
}

/** The domain that a text defines or names. */
function domainName(file: Source | undefined): string | undefined {
  const code = file?.text.slice(0, 100_000).replace(/;.*/g, "");
  return code?.match(/\(\s*:?domain\s+([^\s()]+)/i)?.[1]?.toLowerCase();
}

/** Of the domains that the problem names, the one whose file has its number, or else the newest. */
function domainOf(problem: Source, domains: Source[]): Source | undefined {
  const wanted = domainName(problem);
  const named = domains.filter((domain) => domainName(domain) === wanted);
  const numbers = ({ name }: Source): string => (name.match(/\d+/g) ?? []).map(Number).join();
  const fitting = named.findLast((domain) => numbers(domain) === numbers(problem)) ?? named.at(-1);
  return fitting ?? (domains.length === 1 ? domains[0] : undefined);
}
