// The laboratory is fetched when it is first opened. Only its breakpoints are needed before that.

import "./armed";

import { lazy } from "../../ui";

export const Lab = lazy(async () => (await import("./workshop")).Workshop);
