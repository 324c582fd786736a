// What the views share.

export { dropReceiver, pickFiles } from "./intake";
export { dismiss, type Notice, notify } from "./notices";
export { persisted } from "./persisted";
export { dark, embedded, narrow, projector, reducedMotion, taskPanelOpen } from "./preferences";
export { optionsSchema, sourcesSchema, type ViewName } from "./schema";
export {
  amendOptions,
  beforeRun,
  changeOptions,
  currentRun,
  guideOpen,
  iteration,
  options,
  selection,
  solve,
  sources,
  stale,
  view,
} from "./store";
export { openTask } from "./task";
