/** The present value of a design token, such as `--strong`, for drawing on a canvas. */
export function token(name: `--${string}`): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}

/** Whether a key press belongs to a field or an editor, and so is no shortcut. */
export function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  if (!(target instanceof HTMLElement)) return false;
  const fields = "textarea, select, input:not([type=checkbox], [type=radio], [type=range])";
  return target.isContentEditable || target.matches(fields);
}

/** The pixels in one rem, which projector size changes. */
export function rem(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}
