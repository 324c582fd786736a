// The parts of the page that `work.test.js` drives, from one graph of modules.

export { activeIndex, editFile, removeFile, setGoal, tabs } from "../../www/src/editor/files";
export { defaultOptions } from "../../www/src/engine";
export { examples } from "../../www/src/examples";
export { openAddress, recover, reopen } from "../../www/src/sharing/address";
export { fragmentOf } from "../../www/src/sharing/share";
export { install } from "../../www/src/state";
export { toStored } from "../../www/src/state/format";
export { openTexts, paste } from "../../www/src/state/intake";
export { Page } from "../../www/src/state/page";
export { BLANK } from "../../www/src/state/work";
export { lessons } from "../../www/src/views/lessons/registry";
export { stage } from "../../www/src/views/lessons/stage";
