import { OTHER_LOGIN } from '../../../resources/practice-accounts.ts';
import { Random } from '../random.ts';
import type { Repository } from '../repository.ts';

export interface Generation {
  /** How many items to make up, numbered from 1. None is the practice account's or assigned to it. */
  issues?: number;
  /** On average. 2 unless given. */
  commentsPerIssue?: number;
  /** The share of items that are pull requests. 0 unless given. */
  pullRequests?: number;
  seed?: number;
  /** Texts to draw issue and comment bodies from, in place of made-up ones. */
  bodies?: readonly string[];
}

const HOUR = 3_600_000;
const SPACING = 10 * 60_000;
const TEXTS = 5000;

const LABELS = { bug: 'd73a4a', enhancement: 'a2eeef', docs: '0075ca', 'help wanted': '008672' };
const PARTS =
  'cache parser router exporter editor scheduler importer sidebar toolbar uploader'.split(' ');
const TROUBLES = 'crashes,hangs,loses data,is slow,flickers,leaks memory,ignores settings'.split(
  ',',
);
const MOMENTS =
  'on start,after an update,when offline,with large files,in Firefox,in the café,在离线时,オフラインのとき'.split(
    ',',
  );
const COMMON =
  'the a it is when after and not with this that we should fails works error file request version page'.split(
    ' ',
  );
const SYLLABLES =
  'ba ce di fo gu ha je ki lo mu na pe qui ro su ta ve wi xo yu zan ter pol min'.split(' ');

/** Fills a repository with made-up issues. The same seed and time give the same ones. */
export function generateIssues(repository: Repository, now: number, generation: Generation): void {
  const { issues = 0, commentsPerIssue = 2, pullRequests = 0, seed = 1 } = generation;
  if (issues === 0) return;
  const random = new Random(seed);
  const bodies =
    generation.bodies ??
    Array.from({ length: Math.min(issues * 3, TEXTS) }, () => paragraph(random));
  const person = () => `sample-user-${random.below(200)}`;
  for (const [name, color] of Object.entries(LABELS)) repository.label(name, { color });

  for (let number = 1; number <= issues; number++) {
    const createdAt = now - 48 * HOUR - (issues - number) * SPACING;
    const later = () => createdAt + random.below((24 * HOUR) / 1000) * 1000;
    const issue = repository.addIssue({
      title: `The ${random.pick(PARTS)} ${random.pick(TROUBLES)} ${random.pick(MOMENTS)} (${word(random)})`,
      body: `${random.pick(bodies)}\n\nMade-up report ${number}.`,
      author: person(),
      state: random.chance(0.3) ? 'open' : 'closed',
      labels: Object.keys(LABELS).filter(() => random.chance(0.25)),
      assignees: random.chance(0.1) ? [OTHER_LOGIN] : [],
      pullRequest: random.chance(pullRequests),
      createdAt,
      updatedAt: later(),
    });
    const times = Array.from(
      { length: Math.round(random.fraction() * 2 * commentsPerIssue) },
      later,
    );
    for (const time of times.sort((a, b) => a - b)) {
      repository.addComment(issue.number, {
        body: random.pick(bodies),
        author: person(),
        createdAt: time,
      });
    }
  }
}

function paragraph(random: Random): string {
  const words = Array.from({ length: 10 + random.below(90) }, () =>
    random.chance(0.5) ? random.pick(random.chance(0.9) ? COMMON : PARTS) : word(random),
  );
  return `${words.join(' ')}.`;
}

/** As in real text, a few words are common and most are rare. */
function word(random: Random): string {
  let text = '';
  for (
    let rank = Math.floor(50_000 ** random.fraction()) + SYLLABLES.length;
    rank > 0;
    rank = Math.floor(rank / SYLLABLES.length)
  ) {
    text += SYLLABLES[rank % SYLLABLES.length];
  }
  return text;
}
