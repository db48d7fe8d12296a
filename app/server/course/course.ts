import { existsSync, readdirSync } from 'node:fs';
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
}

export function listSteps(): Step[] {
  return readdirSync(packagePath('steps'))
    .sort()
    .flatMap((name) => {
      const [, number, slug] = /^(\d+)-(.+)$/.exec(name) ?? [];
      const folder = packagePath('steps', name);
      return slug && existsSync(`${folder}/solution`)
        ? [{ number: Number(number), slug, folder }]
        : [];
    });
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
      `Give a number from 1 to ${steps.length}, or one of: ${slugs.join(', ')}.`,
  );
}

/** The new files that a step hands out: boilerplate, and modules for the learner to fill in. */
export function handouts(step: Step): Promise<Files> {
  return readFolder(`${step.folder}/start`);
}

/** The whole workspace as a step begins: the checkpoint before it, plus its handouts. */
export async function startOf(step: Step): Promise<Files> {
  // Every later step builds on this one, so it is read once. Each caller gets a copy.
  const files = await buildOnce(step.folder, async () => {
    const previous = listSteps().findLast(({ number }) => number < step.number);
    const base = previous ? checkpointOf(previous) : readFolder(packagePath('resources/starter'));
    return layer(await base, await handouts(step));
  });
  return new Map(files);
}

/** The whole workspace once a step is solved. */
export async function checkpointOf(step: Step): Promise<Files> {
  return layer(await startOf(step), await readFolder(`${step.folder}/solution`));
}
