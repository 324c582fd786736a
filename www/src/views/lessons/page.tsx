// One step of a lesson.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import { page, work } from "../../state";
import { WITHHELD } from "../../ui/glossary";
import { Button, Icon } from "../../ui";
import { EditTask } from "./edit";
import { type Lesson, type Question, sceneOf, type Step } from "./lesson";
import { Prose } from "./prose";
import { lessons } from "./registry";
import { useSubjectInSight } from "./sight";
import { answer, isStaged, stage, turnTo } from "./stage";
import { taughtBy } from "./taught";

type Props = { lesson: Lesson; step: Step };

export function Page({ lesson, step }: Props): JSX.Element {
  const chosen = work.lesson.value?.answer ?? null;
  const scene = sceneOf(lesson, step, chosen !== null);
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    // The button that led here is gone, unless it was one of the footer's.
    if (document.activeElement === document.body && page.staging.peek()) heading.current?.focus();
    heading.current?.closest(".lesson-text")?.scrollTo(0, 0);
  }, [step]);
  const isOnStage = page.staging.value !== null || isStaged(scene);
  useLayoutEffect(() => {
    const taught = taughtBy(lessons, step, chosen !== null);
    page.untaught.value = isOnStage ? WITHHELD.filter((word) => !taught.includes(word)) : [];
    return () => void (page.untaught.value = []);
  }, [step, chosen === null, isOnStage]);
  // A panel that was opened for a step closes after it.
  useLayoutEffect(() => {
    if (!scene.editor || work.taskPanelOpen.peek()) return;
    work.taskPanelOpen.value = true;
    const isInOtherStep = (): boolean => page.staging.peek() !== null;
    return () => void (isInOtherStep() && (work.taskPanelOpen.value = false));
  }, [scene.editor]);
  useSubjectInSight(scene, [step, page.staging.value]);

  return (
    <article
      class="lesson column fill"
      aria-label={lesson.title}
      aria-busy={page.staging.value !== null}
    >
      <header>
        <Button small variant="quiet" icon="left" onClick={() => (work.lesson.value = null)}>
          All lessons
        </Button>
        <p>
          {lessons.indexOf(lesson) + 1}. {lesson.title}
        </p>
        <nav aria-label="Steps">
          {lesson.steps.map((other, at) => (
            <button
              type="button"
              aria-label={`Step ${at + 1}: ${other.title}`}
              title={other.title}
              aria-current={other === step ? "step" : undefined}
              onClick={() => turnTo(lesson, other)}
            />
          ))}
        </nav>
      </header>
      <div class="lesson-text stack">
        <h3 ref={heading} tabIndex={-1}>
          {step.title}
        </h3>
        {step.text.map((text, at) => (
          <p>
            <Prose text={text} after={step.text.slice(0, at)} />
          </p>
        ))}
        {step.question && (
          <Prediction
            key={step.id}
            question={step.question}
            chosen={chosen}
            after={step.text}
            onChoose={(choice) => answer(lesson, step, choice)}
          />
        )}
        {step.edit && <EditTask edit={step.edit} after={step.text} />}
        <p class="lesson-reset">
          {!isOnStage && !scene.editor && "The run on screen is not this step's. "}
          <Button small variant="quiet" icon="restart" onClick={() => stage(lesson, step, chosen)}>
            Set the scene again
          </Button>
        </p>
      </div>
      <Footer lesson={lesson} step={step} />
    </article>
  );
}

interface PredictionProps {
  question: Question;
  chosen: number | null;
  /** The step's text. */
  after: string[];
  onChoose: (choice: number) => void;
}

function Prediction({ question, chosen, after, onChoose }: PredictionProps): JSX.Element {
  const given = chosen === null ? undefined : question.answers[chosen];
  const feedback = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => {
    if (given) feedback.current?.scrollIntoView({ block: "nearest" });
  }, [given]);
  return (
    <section class="prediction" aria-label="Predict">
      <h4 class="label">Predict</h4>
      <p>
        <Prose text={question.prompt} after={after} />
      </p>
      {question.answers.map((option, at) => (
        <button
          type="button"
          class={option === given && option.right ? "right" : undefined}
          aria-pressed={option === given}
          onClick={() => onChoose(at)}
        >
          <span>
            <Prose text={option.text} inert />
          </span>
          {option === given && <Icon name={option.right ? "check" : "close"} />}
        </button>
      ))}
      <p role="status" ref={feedback}>
        {given && (
          <>
            <strong>{given.right ? "Yes." : "Not quite."}</strong>{" "}
            <Prose text={given.feedback} after={[...after, question.prompt]} />
          </>
        )}
      </p>
    </section>
  );
}

function Footer({ lesson, step }: Props): JSX.Element {
  const at = lesson.steps.indexOf(step);
  const [previous, next] = [lesson.steps[at - 1], lesson.steps[at + 1]];
  const sequel = lessons[lessons.indexOf(lesson) + 1];
  function onwards(): void {
    if (next) turnTo(lesson, next);
    else if (sequel) turnTo(sequel);
    else work.lesson.value = null;
  }
  return (
    <footer class="spread">
      <Button disabled={!previous} onClick={() => turnTo(lesson, previous)}>
        Back
      </Button>
      <span class="muted">
        {at + 1} of {lesson.steps.length}
      </span>
      <Button variant="primary" onClick={onwards}>
        {next ? "Next" : sequel ? "Next lesson" : "Finish"}
      </Button>
    </footer>
  );
}
