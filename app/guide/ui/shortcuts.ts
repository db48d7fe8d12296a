type KeyPress = Pick<
  KeyboardEvent,
  'key' | 'code' | 'keyCode' | 'isComposing' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'
>;

/** Safari reports the key that ends a composition with this code, and without `isComposing`. */
const IME_KEY_CODE = 229;

/** The key that was pressed with Ctrl or ⌘, in lower case, such as `s` or `enter`. */
export function shortcutKey(event: KeyPress): string | undefined {
  if (event.isComposing || event.keyCode === IME_KEY_CODE) return undefined;
  // AltGr, which types letters on many keyboards, arrives as Ctrl with Alt.
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return undefined;
  // Dvorak and AZERTY move the Latin letters, so there the letter counts. Cyrillic, Greek and other
  // layouts have none, so there the key's position counts.
  const isLatin = /^[ -~]+$/.test(event.key);
  return (isLatin ? event.key : event.code.replace(/^Key/, '')).toLowerCase();
}
