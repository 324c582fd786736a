// How the whole policy and the whole run are drawn. All of it goes into links.

import * as v from "valibot";

import { persisted } from "./persisted";
import { LARGEST_U32 } from "./schema";

const page = { scope: "page" } as const;
const column = v.pipe(v.number(), v.minValue(0), v.maxValue(LARGEST_U32));

/** Whether a straight run of instructions is one box. */
export const foldRuns = persisted("policy.fold", v.boolean(), true, page);

/** Where the matrix begins and ends, in columns. With null, it shows all. */
export const matrixColumns = persisted(
  "matrix.columns",
  v.nullable(v.tuple([column, column])),
  null,
);

/** Whether each row of the matrix has room for its name, though not all rows then fit. */
export const matrixNames = persisted("matrix.names", v.boolean(), false, page);
