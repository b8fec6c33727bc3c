// Shortcuts are written as "Mod+Shift+S", where Mod is ⌘ on a Mac and Ctrl elsewhere.
const IS_MAC = navigator.userAgent.includes("Mac");

export function keysInWords(keys: string): string {
  if (!IS_MAC) return keys.replace("Mod", "Ctrl");
  return keys.replace("Mod+", "⌘").replace("Shift+", "⇧").replace("Alt+", "⌥");
}

export function isPressed(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.split("+");
  const key = parts.at(-1)!;
  return (
    (event.key.toLowerCase() === key.toLowerCase() || (event.altKey && event.code === `Key${key}`)) &&
    parts.includes("Mod") === (IS_MAC ? event.metaKey : event.ctrlKey) &&
    parts.includes("Shift") === event.shiftKey &&
    parts.includes("Alt") === event.altKey
  );
}

export function isTyping({ target }: Event): boolean {
  return target instanceof Element && target.closest("input, textarea, select, [role=dialog]") !== null;
}

let latestForm: Element | null = null;

/** A menu or a picker floats outside the form that opened it. */
export function trackFocus({ target }: Event): void {
  if (target instanceof Element && !target.closest("[role=dialog], [role=menu]")) latestForm = target.closest("form");
}

/** A form keeps the focus when the control that had it is removed. */
export function focusedForm(): Element | null {
  return latestForm?.isConnected ? latestForm : null;
}
