export interface Toast {
  id: number;
  level: 'success' | 'info' | 'failure';
  message: string;
  action?: { label: string; run: () => void };
  /** Until it is dismissed. */
  stays?: boolean;
}

const MOST_TOASTS = 3;
const SECONDS = { plain: 5, withAction: 15 };

export const toasts = $state<Toast[]>([]);
let lastId = 0;

export function dismiss(id: number): void {
  const index = toasts.findIndex((shown) => shown.id === id);
  if (index >= 0) toasts.splice(index, 1);
}

function show(content: Omit<Toast, 'id'>): number {
  toasts.push({ id: ++lastId, ...content });
  if (toasts.length > MOST_TOASTS) toasts.shift();
  return lastId;
}

/** Says that something was done, in place of the last such message. */
export function toast(
  message: string,
  action?: Toast['action'],
  level: 'success' | 'info' = 'success',
): void {
  const earlier = toasts.find((shown) => !shown.stays && !shown.action);
  if (earlier) dismiss(earlier.id);
  const id = show({ level, message, action });
  setTimeout(() => dismiss(id), 1000 * (action ? SECONDS.withAction : SECONDS.plain));
}

/** Says what must not be missed. */
export function announce(message: string): void {
  show({ level: 'info', message, stays: true });
}

/** Takes away the messages with a button, once what they offer may no longer hold. */
export function withdrawOffers(): void {
  for (const { id } of toasts.filter(({ action }) => action)) dismiss(id);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isCancelled(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'cancelled';
}

export function isBadInput(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'input';
}

/** Shows an error until it is dismissed. What the user cancelled is no error. */
export function showError(error: unknown): void {
  if (isCancelled(error)) return;
  const message = messageOf(error);
  if (!toasts.some((shown) => shown.message === message)) show({ level: 'failure', message, stays: true });
}
