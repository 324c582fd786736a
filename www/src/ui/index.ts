// The controls that the frame and every view are made of.

import "./controls.css";

export { Button, type ButtonProps, CloseButton, IconButton } from "./button";
export { chanceText, percent } from "./chance";
export { bind, Checkbox, type Choice, Search, Segmented, Select, Tabs } from "./choices";
export { isTyping, token } from "./dom";
export { download, fileStem } from "./download";
export { compact, count, duration } from "./format";
export { Icon, type IconName } from "./icon";
export { lazy } from "./lazy";
export { Menu, MenuItem, useMenuClose } from "./menu";
export { NumberField } from "./number-field";
export { RegionBadge, RegionMark } from "./region";
export { Table } from "./table";
export { Definitions, Explained, Term } from "./term";
export { useListener } from "./use-listener";
export { withCode } from "./with-code";
