import { expect, test } from 'vitest';
import { shortcutKey } from '../../../app/tracker/ui/keys.ts';

test.each([
  ['US', { key: 'j', code: 'KeyJ' }, 'j'],
  ['Caps Lock', { key: 'J', code: 'KeyJ' }, 'j'],
  ['Shift', { key: 'J', code: 'KeyJ', shiftKey: true }, 'J'],
  ['Dvorak', { key: 'j', code: 'KeyC' }, 'j'],
  ['German', { key: '/', code: 'Digit7', shiftKey: true }, '/'],
  ['German, where US has a slash', { key: '-', code: 'Slash' }, '-'],
  ['Turkish F', { key: 'ğ', code: 'KeyE' }, 'ğ'],
  ['Russian', { key: 'о', code: 'KeyJ' }, 'j'],
  ['Greek', { key: 'κ', code: 'KeyK' }, 'k'],
  ['Hindi', { key: 'ु', code: 'KeyG' }, 'g'],
  ['Arabic', { key: '؟', code: 'Slash', shiftKey: true }, '?'],
  ['Thai', { key: 'ฝ', code: 'Slash' }, '/'],
  ['the number pad', { key: 'Enter', code: 'NumpadEnter' }, 'Enter'],
  ['composing', { key: 'Enter', code: 'Enter', isComposing: true }, ''],
  ['the end of composing in Safari', { key: 'Enter', code: 'Enter', keyCode: 229 }, ''],
])('%s', (_, event, expected) => {
  expect(shortcutKey(event)).toBe(expected);
});
