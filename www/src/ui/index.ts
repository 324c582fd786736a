// The controls that the frame and every view are made of.

import "./controls.css";

export { Button, type ButtonProps, IconButton } from "./button";
export { Checkbox, type Choice, Segmented, Tabs } from "./choices";
export { isTyping, token } from "./dom";
export { download, fileStem } from "./download";
export { compact, count, duration } from "./format";
export { Icon, type IconName } from "./icon";
export { lazy } from "./lazy";
export { Menu, MenuItem, useMenuClose } from "./menu";
export { RegionBadge, RegionMark } from "./region";
export { Head } from "./table";
export { Definitions, Explained, Term } from "./term";
export { withCode } from "./with-code";
