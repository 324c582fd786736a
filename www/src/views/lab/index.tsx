import type { JSX } from "preact";

export default function Lab(): JSX.Element {
  return <p class="placeholder">Lab</p>;
}
