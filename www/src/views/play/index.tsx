import { lazy } from "../../ui";

export const Play = lazy(async () => (await import("./play")).Play);
