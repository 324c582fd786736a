// A picture that fills its view, with the selected set beside it.

import "./beside.css";

import type { ComponentChildren, JSX, Ref } from "preact";

import { work } from "../../../state";
import type { Moment } from "../moment";
import { Inspector } from "./inspector";

interface Props {
  /** Of the room that the picture has without a column. */
  frame?: Ref<HTMLDivElement>;
  /** False while nothing is selected. */
  column: JSX.Element | false;
  children: ComponentChildren;
}

export function Beside({ frame, column, children }: Props): JSX.Element {
  return (
    <div class="beside" ref={frame}>
      <div class="beside-picture column">{children}</div>
      {column && <div class="beside-column column">{column}</div>}
    </div>
  );
}

export function WithInspector(props: { moment: Moment; children: ComponentChildren }): JSX.Element {
  const column = work.selection.value !== null && <Inspector moment={props.moment} />;
  return <Beside column={column}>{props.children}</Beside>;
}
