/** The present value of a design token, such as `--strong`, for drawing on a canvas. */
export function token(name: `--${string}`): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}

/** Whether a key press or a paste belongs to a field or an editor, and so is no shortcut. */
export function isTyping(event: Event): boolean {
  const [target] = event.composedPath();
  if (!(target instanceof HTMLElement)) return false;
  const fields = "textarea, select, input:not([type=checkbox], [type=radio], [type=range])";
  return target.isContentEditable || target.matches(fields);
}

let measured: { look: string; pixels: number } | undefined;

/** The pixels in one rem, which projector size changes. It is kept, since to ask forces a layout. */
export function rem(): number {
  const root = document.documentElement;
  if (measured?.look !== root.className) {
    measured = { look: root.className, pixels: parseFloat(getComputedStyle(root).fontSize) };
  }
  return measured.pixels;
}
