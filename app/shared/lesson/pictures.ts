// Reads the `request` and `lifecycle` fences that docs/writing-lessons.md describes.
import { lifecyclePicture, PHASES, type LifecycleStep } from '../picture/lifecycle-picture.ts';
import { requestPicture, STATIONS, type RequestStep } from '../picture/request-picture.ts';

const OUTCOMES = new Map<string, RequestStep['outcome']>([
  ['=>', 'answered'],
  ['-x', 'failed'],
  ['..>', 'waiting'],
]);

type Line = [head: string, label: string];

export function isPicture(language = ''): boolean {
  return language === 'request' || language === 'lifecycle';
}

/** Throws if one of a page's pictures cannot be drawn. */
export function checkPictures(markdown: string): void {
  for (const [, language = '', source = ''] of markdown.matchAll(/^```(\w+)\n(.*?)^```$/gms)) {
    if (isPicture(language)) renderPicture(language, source);
  }
}

export function renderPicture(language: string, source: string): string {
  const lines = source.split('\n').flatMap((line) => (line.trim() ? [splitLine(line)] : []));
  const setting = (name: string) => lines.find(([head]) => head === name)?.[1];
  const caption = setting('caption');
  if (!caption) throw new Error(`A ${language} picture needs a line that starts with "caption:".`);
  const steps = lines.filter(([head]) => head !== 'caption' && head !== 'absent');
  if (language === 'lifecycle') return lifecyclePicture(caption, steps.map(lifecycleStep));
  const absent = setting('absent')
    ?.split(',')
    .map((name) => oneOf(STATIONS, name));
  return requestPicture({ caption, absent, steps: steps.map(requestStep) });
}

function splitLine(line: string): Line {
  const [, head, label] = /^([^:]+):(.+)$/.exec(line) ?? [];
  if (!head || !label) throw new Error(`The picture's line "${line}" needs a colon and a label.`);
  return [head.trim(), label.trim()];
}

function requestStep([head, label]: Line): RequestStep {
  const [, from = head, arrow = '', to] = /^(\w+)\s*(->|=>|-x|\.\.>)\s*(\w+)$/.exec(head) ?? [];
  return {
    from: oneOf(STATIONS, from),
    to: to ? oneOf(STATIONS, to) : undefined,
    outcome: OUTCOMES.get(arrow),
    label,
  };
}

function lifecycleStep([head, label]: Line): LifecycleStep {
  const workers = head.split(',').map((worker) => {
    const words = worker.trim().split(/\s+/);
    const phase = oneOf(PHASES, words.pop() ?? '');
    return { name: words.join(' ') || 'worker', phase };
  });
  return { label, workers };
}

function oneOf<Name extends string>(names: Name[], written: string): Name {
  const name = names.find((known) => known === written.trim().toLowerCase());
  if (name) return name;
  throw new Error(`A picture names "${written.trim()}", which is not one of: ${names.join(', ')}.`);
}
