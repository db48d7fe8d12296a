import { shortcutKey } from './keys.ts';

/** Ctrl+Enter, or ⌘+Enter, submits a form from any of its fields. */
export function submitOnControlEnter(event: KeyboardEvent): void {
  const { target, ctrlKey, metaKey, repeat, defaultPrevented } = event;
  if (shortcutKey(event) !== 'Enter' || !(ctrlKey || metaKey) || defaultPrevented) return;
  if (!(target instanceof Element) || !target.matches('input, textarea, select')) return;
  event.preventDefault();
  if (!repeat) target.closest('form')?.requestSubmit();
}
