type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'keyCode' | 'isComposing' | 'shiftKey'>;

/** Safari reports the key that ends a composition with this code, and without `isComposing`. */
const IME_KEY_CODE = 229;
const LATIN = /^[ -~\p{Script=Latin}]*$/u;

/**
 * The key as shortcuts name it, such as `j`, `?` or `Enter`, whatever the keyboard's layout.
 * It is empty while an input method is composing text, because those keys belong to the input method.
 */
export function shortcutKey({ key, code, keyCode, isComposing, shiftKey }: KeyPress): string {
  if (isComposing || keyCode === IME_KEY_CODE) return '';
  // Dvorak and AZERTY move the Latin letters, so there the letter counts. Cyrillic, Greek and other
  // layouts have none, so there the key's position counts.
  const name = LATIN.test(key) ? key : code.replace(/^Key/, '');
  if (name === 'Slash') return shiftKey ? '?' : '/';
  if (!/^[a-z]$/i.test(name)) return name;
  // Caps Lock makes no difference.
  return shiftKey ? name.toUpperCase() : name.toLowerCase();
}
