import type { JSX } from "preact";

export default function Lessons(): JSX.Element {
  return <p class="placeholder">Lessons</p>;
}
