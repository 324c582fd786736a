// What the library lists of a piece of work.

import * as v from "valibot";

import { fileStem } from "../ui/download";
import { count } from "../ui/format";
import { departures } from "./options";
import { characters, isGoal, nameIn } from "./sources";
import type { Work } from "./work";

export const entrySchema = v.object({
  id: v.string(),
  origin: v.picklist(["own", "example", "lesson", "link"]),
  /** Until a person has made something in it, work is a draft: not listed, and dropped in time. */
  isKept: v.boolean(),
  /** The user's name for it, in place of the title. */
  name: v.nullable(v.string()),
  title: v.string(),
  summary: v.string(),
  characters: v.number(),
  /** The tab that last changed its content, and how many changes there have been. */
  writer: v.string(),
  edits: v.number(),
  /** Times, in milliseconds. */
  created: v.number(),
  changed: v.number(),
  seen: v.number(),
  deleted: v.nullable(v.number()),
});
export type Entry = v.InferOutput<typeof entrySchema>;
export type Origin = Entry["origin"];

/** The fields that follow from the work. */
export function describe(work: Work): Pick<Entry, "title" | "summary" | "characters"> {
  const { sources, history, exercise, answer, sheets } = work;
  const names = new Set([nameIn(sources, "domain"), nameIn(sources, "problem")]);
  const parts = [
    ...sources.filter((source) => !isGoal(source)).map(({ name }) => name),
    sources.find(isGoal)?.text.trim().slice(0, 40),
    ...departures(work.nextOptions ?? work.options, sources).map((text) => text.slice(0, 40)),
    work.wishes.length + work.shifts.length > 0 && "arranged",
    history.moves.length > 0 && `a play of ${count(history.moves.length, "move")}`,
    (exercise?.note || answer.picks.length + sheets.length > 0) && "an exercise",
    work.batch && "a batch",
    work.tuning && "a tuning",
  ];
  return {
    title: [...names].filter(Boolean).join(": ") || fileStem(sources),
    summary: parts.filter(Boolean).join(", "),
    characters: characters(sources),
  };
}

/** Each entry's name by its id. Of those with one name, the later ones are numbered. */
export function distinctNames(entries: Entry[]): Map<string, string> {
  const times = new Map<string, number>();
  return new Map(
    entries
      .toSorted((first, second) => first.created - second.created)
      .map(({ id, name, title }) => {
        const plain = name ?? title;
        const nth = (times.get(plain) ?? 0) + 1;
        times.set(plain, nth);
        return [id, nth > 1 ? `${plain} (${nth})` : plain];
      }),
  );
}
