// A word that explains itself where it stands: under the pointer, at a tap, or with the focus.

import "./term.css";

import { type Signal, useSignal } from "@preact/signals";
import { type ComponentChildren, createContext, type JSX } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";

import { GLOSSARY, mentionsIn, type Word } from "./glossary";
import { useListener } from "./use-listener";

const MARGIN = 8;

type Asked = Signal<{ word: Word; anchor: HTMLElement } | null>;
const AskedContext = createContext<Asked | null>(null);

/** The page has one definition, outside every box that could clip it. */
export function Definitions({ children }: { children: ComponentChildren }): JSX.Element {
  const asked: Asked = useSignal(null);
  return (
    <AskedContext value={asked}>
      {children}
      <Definition asked={asked} />
    </AskedContext>
  );
}

/** The pointer may move from a word onto its definition, and back. */
function onLeave(asked: Asked, { pointerType, relatedTarget }: PointerEvent): void {
  const stays = relatedTarget instanceof Element && relatedTarget.closest(".definition");
  if (pointerType !== "touch" && !stays && asked.peek()?.anchor !== document.activeElement)
    asked.value = null;
}

export function Term(props: { word: Word; children?: ComponentChildren }): JSX.Element {
  const { word, children = word } = props;
  const asked = useContext(AskedContext) as Asked;
  const own = useRef<HTMLElement>(null);
  const show = (): unknown => own.current && (asked.value = { word, anchor: own.current });
  const hide = (anchor: unknown): unknown =>
    asked.peek()?.anchor === anchor && (asked.value = null);
  useLayoutEffect(() => {
    const anchor = own.current;
    return () => void hide(anchor);
  }, [word]);
  return (
    <span
      ref={own}
      class="glossed"
      role="term"
      tabIndex={0}
      data-word={word}
      aria-description={GLOSSARY[word].meaning}
      onPointerEnter={({ pointerType }) => pointerType !== "touch" && show()}
      onPointerLeave={(event) => onLeave(asked, event)}
      onClick={show}
      onFocus={show}
      onBlur={() => hide(own.current)}
    >
      {children}
    </span>
  );
}

interface ExplainedProps {
  /** The page's own words, and never the user's. */
  text: string;
  /** Words that are explained close by. */
  but?: readonly Word[];
}

/** Text in which the first mention of each word of the glossary is a term. */
export function Explained({ text, but = [] }: ExplainedProps): JSX.Element {
  const pieces: ComponentChildren[] = [];
  const seen = new Set(but);
  let done = 0;
  for (const { word, start, end } of mentionsIn(text)) {
    if (seen.has(word)) continue;
    seen.add(word);
    pieces.push(text.slice(done, start), <Term word={word}>{text.slice(start, end)}</Term>);
    done = end;
  }
  return <>{[...pieces, text.slice(done)]}</>;
}

function Definition({ asked }: { asked: Asked }): JSX.Element | null {
  const box = useRef<HTMLDivElement>(null);
  const shown = asked.value;
  const follow = (): unknown => shown && box.current && place(box.current, shown.anchor);
  useLayoutEffect(() => void follow());
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    if (event.target === shown?.anchor) event.stopPropagation();
    event.preventDefault();
    asked.value = null;
  };
  const onPress = ({ target }: Event): unknown =>
    shown?.anchor.contains(target as Node) || (asked.value = null);
  useListener(["keydown"], shown && onKey, { capture: true });
  useListener(["pointerdown"], shown && onPress, { capture: true });
  useListener(["scroll", "resize"], shown && follow, { capture: true });
  if (!shown) return null;
  const onPointerLeave = (event: PointerEvent): void => onLeave(asked, event);
  return (
    <div class="definition" role="tooltip" key={shown.word} ref={box} {...{ onPointerLeave }}>
      <p>
        <strong>{shown.word}</strong> {GLOSSARY[shown.word].meaning}
      </p>
    </div>
  );
}

/** Under the word, or over it where there is no room, and always inside the window. */
function place(box: HTMLElement, word: HTMLElement): void {
  const { left, top, bottom } = word.getBoundingClientRect();
  const rightmost = document.documentElement.clientWidth - box.offsetWidth - MARGIN;
  box.style.left = `${Math.max(MARGIN, Math.min(left, rightmost))}px`;
  box.style.top = `${bottom + box.offsetHeight > innerHeight ? top - box.offsetHeight : bottom}px`;
}
