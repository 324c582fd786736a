// A picture that fills its view, with the selected set beside it.

import "./beside.css";

import type { ComponentChildren, JSX, Ref } from "preact";

import { work } from "../../../state";
import type { Moment } from "../moment";
import { Inspector } from "./inspector";

interface Props {
  moment: Moment;
  /** Of the room that the picture has without a selection. */
  frame?: Ref<HTMLDivElement>;
  /** Above the facts of the set. */
  about?: ComponentChildren;
  children: ComponentChildren;
}

export function WithInspector({ moment, frame, about, children }: Props): JSX.Element {
  return (
    <div class="beside" ref={frame}>
      <div class="beside-picture column">{children}</div>
      {work.selection.value !== null && (
        <div class="beside-column column">
          {about}
          <Inspector moment={moment} />
        </div>
      )}
    </div>
  );
}
