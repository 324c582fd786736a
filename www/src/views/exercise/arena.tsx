// An exercise on a few states: their picture, and beside it a choice for each.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { type Arena, type PlayMove, type Run, useAnswer } from "../../engine";
import { type Choice, Segmented } from "../../ui";
import { PartlyGrounded } from "../shared/partly-grounded";
import { ArenaPicture, type Looks } from "./arena-picture";
import { nameOf, pick, picked } from "./picks";
import { Waiting } from "./sheet";

/** Undefined while the regions of its states are found out. */
export function useArena(run: Run, moves: PlayMove[]): Arena | null | undefined {
  return useAnswer<Arena | null>(
    [run, moves],
    async ({ isWanted }) => {
      while (isWanted()) {
        const { answer, pending } = await run.query("arena", moves, true);
        if (!pending) return answer;
      }
      return undefined;
    },
    [],
  );
}

export function NoArena({ run, isSought }: { run: Run; isSought: boolean }): JSX.Element {
  if (isSought) return <Waiting>Finding out the regions of the states…</Waiting>;
  return (
    <Waiting>
      {run.task.value?.partial ? (
        <PartlyGrounded />
      ) : (
        "The action that is needed here leads to more than 40 states, which are too many to draw."
      )}
    </Waiting>
  );
}

/** States are numbered from 1. */
export function stateName(place: number): string {
  return `state ${place + 1}`;
}

interface Props {
  arena: Arena;
  question: ComponentChildren;
  /** For each state, what can be chosen. With fewer than two choices, it has no row. */
  choices: Choice<string>[][];
  /** What is wrong with a state's choice. */
  remark?: (place: number) => JSX.Element | undefined;
  looks: Looks;
  children: ComponentChildren;
}

export function Board({ arena, question, choices, remark, looks, children }: Props): JSX.Element {
  const [selected, select] = useState<number | null>(null);
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    if (list.current && list.current.scrollHeight > list.current.clientHeight)
      list.current.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" });
  }, [selected]);
  const names = arena.states.map(({ makes }) => nameOf(makes));

  function chooseNext(place: number): void {
    const [name = "", own = []] = [names[place], choices[place]];
    const at = own.findIndex(({ value }) => value === picked(name));
    if (own.length > 1) pick([name], own[(at + 1) % own.length]?.value);
  }
  return (
    <div class="board fill">
      <p class="question">{question}</p>
      <ArenaPicture {...{ arena, looks, selected }} onSelect={select} onPress={chooseNext} />
      <div class="board-side column">
        {choices.every((own) => own.length < 2) && (
          <p class="no-choice muted">
            {arena.states[0]?.goal
              ? "The goal holds in the first state, so there is nothing to choose."
              : "No state here has a choice of actions, so there is just one policy to check."}
          </p>
        )}
        <ol ref={list} aria-label="States">
          {names.map((name, place) => {
            const [own = [], mistake] = [choices[place], remark?.(place)];
            return (
              own.length > 1 && (
                <li class={mistake && "wrong"} aria-current={place === selected}>
                  <span class="number" aria-hidden="true">
                    {place + 1}
                  </span>
                  <Segmented
                    label={`State ${place + 1}`}
                    choices={own}
                    value={picked(name) ?? ""}
                    onChange={(value) => {
                      select(place);
                      pick([name], value);
                    }}
                  />
                  {mistake && <p>{mistake}</p>}
                </li>
              )
            );
          })}
        </ol>
        {children}
      </div>
    </div>
  );
}
