import { closest, distance } from 'fastest-levenshtein';
import type { Texts } from '../../types/checker.ts';
import { codeMark, type Suspect } from './suspect.ts';

const MAX_TYPOS = 2;
const QUOTED_FILE = /['"`](?:\.\/)?([\w/-]+\.\w+)['"`]/g;

/** Finds file names that the app does not serve, and that are nearly one which it does. */
export function findMisspeltFiles(texts: Texts, served: string[]): Suspect[] {
  return Object.entries(texts).flatMap(([file, text]) =>
    text.split('\n').flatMap((code, index) => {
      if (/^\s*(\/[/*]|\*)|\b(import|from)\b/.test(code)) return [];
      return [...code.matchAll(QUOTED_FILE)].flatMap(([, name = '']): Suspect[] => {
        const meant = closest(name, served);
        if (name === meant || distance(name, meant) > MAX_TYPOS) return [];
        const line = index + 1;
        const message = `${file}:${line} names \`${name}\`, and your app has no such file. Did you mean \`${meant}\`?`;
        return [{ file, line, weight: 'likely', message, ran: [codeMark(file, 0)] }];
      });
    }),
  );
}
