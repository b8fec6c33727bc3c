interface Toast {
  text: string;
  isError?: boolean;
  action?: { label: string; run: () => unknown };
}

const LINGER_MS = { plain: 4000, other: 12_000 };
const MOST_SHOWN = 3;

export const toasts = new (class {
  shown = $state.raw<Toast[]>([]);
})();

export function dismiss(entry: Toast): void {
  toasts.shown = toasts.shown.filter((other) => other !== entry);
}

export function toast(text: string, extras: Omit<Toast, "text"> = {}): Toast {
  const entry = { text, ...extras };
  toasts.shown = [...toasts.shown.filter((other) => other.text !== text), entry].slice(-MOST_SHOWN);
  setTimeout(() => dismiss(entry), extras.action || extras.isError ? LINGER_MS.other : LINGER_MS.plain);
  return entry;
}

export function forgetToasts(): void {
  toasts.shown = [];
}
