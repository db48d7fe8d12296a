import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { closest, distance } from 'fastest-levenshtein';
import { buildOnce } from '../build/page-cache.ts';
import { layer, readFolder, type Files } from '../files.ts';
import { packagePath } from '../paths.ts';
import { UserError } from '../user-error.ts';

export interface Step {
  number: number;
  slug: string;
  /** The step's folder, as an absolute path. */
  folder: string;
  /** Only a challenge has one: the slug of the lesson whose checkpoint it builds on. */
  base?: string;
}

/** Every lesson, and then every challenge. */
export function listSteps(): Step[] {
  return readdirSync(packagePath('steps'))
    .sort()
    .flatMap((name) => {
      const [, number, slug] = /^(\d+)-(.+)$/.exec(name) ?? [];
      const folder = packagePath('steps', name);
      return slug && existsSync(`${folder}/solution`)
        ? [{ number: Number(number), slug, folder, base: baseOf(folder) }]
        : [];
    });
}

export function listLessons(): Step[] {
  return listSteps().filter(({ base }) => !base);
}

/** Every command lists the steps, so this finds the one line without loading a YAML parser. */
function baseOf(folder: string): string | undefined {
  const path = `${folder}/lesson.md`;
  const [, frontMatter = ''] =
    /^---\n(.*?)\n---\n/s.exec(existsSync(path) ? readFileSync(path, 'utf8') : '') ?? [];
  return /^base: *['"]?([\w-]+)/m.exec(frontMatter)?.[1];
}

/** Such as "lesson 3" or "challenge 20". */
export function nameOf({ number, base }: Step): string {
  return `${base ? 'challenge' : 'lesson'} ${number}`;
}

/** Finds a step by its number, its slug or its folder's name. */
export function findStep(name: string): Step {
  const steps = listSteps();
  const wanted = name.trim().toLowerCase().replace(/^\d+-/, '');
  const step = steps.find(({ number, slug }) => slug === wanted || number === Number(wanted));
  if (step) return step;

  const slugs = steps.map(({ slug }) => slug);
  const nearest = slugs.find((slug) => wanted && slug.includes(wanted)) ?? closest(wanted, slugs);
  const isNear = nearest.includes(wanted) || distance(wanted, nearest) <= nearest.length / 2;
  const suggestion = wanted && isNear ? ` Did you mean "${nearest}"?` : '';
  throw new UserError(
    `There is no step "${name}".${suggestion} ` +
      `Give a number from 1 to ${steps.at(-1)?.number}, or one of: ${slugs.join(', ')}.`,
  );
}

/** The files that a step hands out. A lesson's are all new; a challenge's may replace others. */
export function handouts(step: Step): Promise<Files> {
  return readFolder(`${step.folder}/start`);
}

/** The whole workspace as a step begins: the checkpoint that it builds on, plus its handouts. */
export async function startOf(step: Step): Promise<Files> {
  // Every later step builds on this one, so it is read once. Each caller gets a copy.
  const files = await buildOnce(step.folder, async () => {
    const previous = step.base
      ? findStep(step.base)
      : listLessons().findLast(({ number }) => number < step.number);
    const base = previous ? checkpointOf(previous) : readFolder(packagePath('resources/starter'));
    return layer(await base, await handouts(step));
  });
  return new Map(files);
}

/** The whole workspace once a step is solved. */
export async function checkpointOf(step: Step): Promise<Files> {
  return layer(await startOf(step), await readFolder(`${step.folder}/solution`));
}
