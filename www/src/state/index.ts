// The state that every part of the page shares. That of one view has a file of its own here.

export { dropReceiver, pickFiles } from "./intake";
export { dismiss, type Notice, notify } from "./notices";
export { persisted } from "./persisted";
export {
  cramped,
  dark,
  embedded,
  narrow,
  presenting,
  projector,
  reducedMotion,
  taskPanelOpen,
} from "./preferences";
export { LARGEST_U32, optionsSchema, sourcesSchema, u32, type ViewName } from "./schema";
export {
  amendOptions,
  beforeRun,
  changeOptions,
  currentRun,
  iteration,
  lessonsOpen,
  options,
  selection,
  solve,
  sources,
  stale,
  tryOut,
  view,
} from "./store";
export { openTask } from "./task";
