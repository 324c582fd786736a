// The lessons' panel: a list of lessons, or one step of one.

import "./lessons.css";

import type { JSX } from "preact";

import { work } from "../../state";
import { GLOSSARY, WORDS } from "../../ui/glossary";
import { Page } from "./page";
import { lessons } from "./registry";
import { turnTo } from "./stage";

export function Lessons(): JSX.Element {
  const lesson = lessons.find(({ id }) => id === work.lesson.value?.lesson);
  const step = lesson?.steps.find(({ id }) => id === work.lesson.value?.step) ?? lesson?.steps[0];
  return lesson && step ? <Page lesson={lesson} step={step} /> : <Contents />;
}

function Contents(): JSX.Element {
  return (
    <div class="lesson-list">
      <p>
        A short course for anyone who knows classical planning. Each lesson takes a few minutes, and
        asks you to predict something before it shows you.
      </p>
      <ol>
        {lessons.map((lesson) => (
          <li key={lesson.id}>
            <button type="button" onClick={() => turnTo(lesson)}>
              <strong>{lesson.title}</strong> <span class="hint">{lesson.summary}</span>
            </button>
          </li>
        ))}
      </ol>
      <details class="glossary">
        <summary>Glossary</summary>
        <dl>
          {WORDS.map((word) => (
            <div key={word}>
              <dt>{word}</dt>
              <dd>{GLOSSARY[word].meaning}</dd>
            </div>
          ))}
        </dl>
      </details>
    </div>
  );
}
