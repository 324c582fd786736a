import type { ComponentChildren, JSX } from "preact";

/** A table's row of column headings. An empty one is a plain cell. */
export function Head({ columns }: { columns: ComponentChildren[] }): JSX.Element {
  return (
    <thead>
      <tr>{columns.map((column) => (column ? <th scope="col">{column}</th> : <td />))}</tr>
    </thead>
  );
}
