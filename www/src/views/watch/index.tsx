import { lazy } from "../../ui";

export const Watch = lazy(async () => (await import("./watch")).Watch);
