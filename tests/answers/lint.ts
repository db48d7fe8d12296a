import { readFile } from 'node:fs/promises';
import {
  checkpointOf,
  handouts,
  listLessons,
  listSteps,
  startOf,
} from '../../app/server/course/course.ts';
import { readArticles, readLesson } from '../../app/server/course/lessons.ts';
import { readFolder } from '../../app/server/files.ts';
import { packagePath } from '../../app/server/paths.ts';
import { lintShape } from './lint-shape.ts';
import { trialsOf } from './trials.ts';

/** What people try on any fault, and every challenge must refuse. */
const NON_CURES = [
  'wrong-no-worker',
  'wrong-caches-nothing',
  'wrong-only-new-visitors',
];

/** What is wrong with a lesson, as far as reading its files can tell. */
export async function lintStep(step) {
  const linters = [
    lintText,
    lintShape,
    lintFiles,
    (step) => lintHints(step.folder),
    lintAnswers,
    lintChallengeAnswers,
  ];
  const found = await Promise.all(
    linters.map((lint) => lint(step).catch((error) => [error.message])),
  );
  return found.flat();
}

async function lintText(step) {
  // Reading it fails on bad front matter, and on a snippet that the checkpoint does not have.
  const { markdown, notes, files } = await readLesson(step);
  const checkpoint = await checkpointOf(step);
  const written = await readFile(`${step.folder}/lesson.md`, 'utf8');
  const typedCode = [
    ...written.matchAll(
      /^```(?:ts|js|html|css)\b(?! example).*\n([^]*?)^```/gm,
    ),
  ];
  return [
    !notes && 'There are no instructor notes.',
    ...typedCode.map(
      ([, code]) => code.trim() && `Typed, not cut from the solution: ${code}`,
    ),
    ...files.map(
      (file) =>
        !checkpoint.has(file) && `The front matter lists a missing ${file}.`,
    ),
    ...(await brokenLinks(markdown + notes)),
  ].filter(Boolean);
}

async function lintFiles(step) {
  const previous = listLessons().findLast(({ number }) => number < step.number);
  const earlier = await (previous
    ? checkpointOf(previous)
    : readFolder(packagePath('resources/starter')));
  const start = await startOf(step);
  const solution = await readFolder(`${step.folder}/solution`);
  return [
    ...[...(await handouts(step)).keys()].map(
      (file) =>
        !step.base &&
        earlier.has(file) &&
        `start/${file} would replace the learner's own file.`,
    ),
    ...[...solution].map(
      ([file, content]) =>
        start.get(file)?.equals(content) && `solution/${file} changes nothing.`,
    ),
  ].filter(Boolean);
}

/** Reads the hints in the TypeScript files that are directly in a folder. */
export async function lintHints(folder) {
  const problems = [];
  for (const [file, content] of await readFolder(folder)) {
    if (!/^[\w-]+\.ts$/.test(file)) continue;
    const source = content.toString();
    if (/\b(hint|stronger):\s*(['"`])\s*\2/.test(source))
      problems.push(`${file} has an empty hint.`);
    const sections = [...source.matchAll(/\bsee: '(.*?)'/g)];
    const links = sections.map(
      ([, anchor]) => `](#/troubleshooting/${anchor})`,
    );
    problems.push(...(await brokenLinks(source + links.join())));
  }
  return problems;
}

async function lintAnswers(step) {
  const [, , ...answers] = await trialsOf(step);
  const problems = answers.flatMap(({ name, hint, mustPass, sources }) => {
    if (!/^(right|wrong)-/.test(name))
      return `${name} must be named right-… or wrong-….`;
    if (!mustPass && !hint)
      return `${name} does not name the hint that it must get.`;
    try {
      sources();
      return [];
    } catch (error) {
      return `${name}: ${error.message}`;
    }
  });
  const right = answers.filter(({ mustPass }) => mustPass);
  return right.length < 2
    ? [...problems, 'There are fewer than two right answers.']
    : problems;
}

async function lintChallengeAnswers(step) {
  if (!step.base) return [];
  const [, start, ...answers] = await trialsOf(step);
  return [
    !start.hint && 'No start.txt names the hint that the start must get.',
    ...NON_CURES.map(
      (nonCure) =>
        !answers.some(({ name }) => name === nonCure) &&
        `There is no ${nonCure}.diff.`,
    ),
  ].filter(Boolean);
}

export async function brokenLinks(markdown) {
  const routes = new Set(listSteps().map(({ slug }) => slug));
  for (const { slug: article, markdown: text } of await readArticles()) {
    routes.add(article);
    for (const [, heading] of text.matchAll(/^##+ (.+)$/gm)) {
      const anchor = heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-');
      routes.add(`${article}/${anchor}`);
    }
  }
  return [...markdown.matchAll(/\]\(#\/(.*?)\)/g)]
    .filter(([, route]) => !routes.has(route))
    .map(([, route]) => `The link #/${route} leads nowhere.`);
}
