import type { ComponentChildren, HTMLAttributes, JSX } from "preact";

type Props = HTMLAttributes<HTMLTableElement> & {
  /** The headings. An empty one is a plain cell. */
  columns: ComponentChildren[];
  foot?: ComponentChildren;
};

/** A table of data, whose children are the rows of its body. */
export function Table({ columns, foot, children, ...rest }: Props): JSX.Element {
  return (
    <table {...rest} class={`data ${rest.class ?? ""}`}>
      <thead>
        <tr>{columns.map((column) => (column ? <th scope="col">{column}</th> : <td />))}</tr>
      </thead>
      <tbody>{children}</tbody>
      {foot && <tfoot>{foot}</tfoot>}
    </table>
  );
}
