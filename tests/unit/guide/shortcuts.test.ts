import { expect, test } from 'vitest';
import { shortcutKey } from '../../../app/guide/ui/shortcuts.ts';

test.each([
  ['QWERTY', { key: 's', code: 'KeyS' }, 's'],
  ['Caps Lock', { key: 'S', code: 'KeyS' }, 's'],
  ['a Mac', { key: 's', code: 'KeyS', ctrlKey: false, metaKey: true }, 's'],
  ['Russian', { key: 'ы', code: 'KeyS' }, 's'],
  ['Greek', { key: 'σ', code: 'KeyS' }, 's'],
  ['Hebrew', { key: 'ד', code: 'KeyS' }, 's'],
  ['Korean', { key: 'ㄴ', code: 'KeyS' }, 's'],
  ["Dvorak's S", { key: 's', code: 'Semicolon' }, 's'],
  ["Dvorak's O, where QWERTY has S", { key: 'o', code: 'KeyS' }, 'o'],
  ['the number pad', { key: 'Enter', code: 'NumpadEnter' }, 'enter'],
  ['no modifier', { key: 's', code: 'KeyS', ctrlKey: false }, undefined],
  ['AltGr on a Polish keyboard', { key: 'ś', code: 'KeyS', altKey: true }, undefined],
  ['a composition', { key: 'Enter', code: 'Enter', isComposing: true }, undefined],
  ['the end of a composition in Safari', { key: 'Enter', code: 'Enter', keyCode: 229 }, undefined],
])('a shortcut with %s', (_, press, key) => {
  expect(shortcutKey({ ctrlKey: true, ...press })).toBe(key);
});
