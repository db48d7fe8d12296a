import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import type { Issue, RepositorySettings } from '../model.ts';
import type { World } from '../world.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const NOTICE = '\n\n<sub>A made-up issue on the practice GitHub.</sub>';

interface SampleIssue extends Partial<Issue> {
  title: string;
  daysAgo: number;
  /** GitHub's own editor saves line ends as CRLF. */
  crlf?: boolean;
  comments?: [author: string | null, body: string][];
}

interface Samples {
  labels: Record<string, [color: string | null, description: string]>;
  repositories: Record<string, Partial<RepositorySettings> & { issues: SampleIssue[] }>;
}

let samples: Samples | undefined;

/** Dates count back from the start of today, so that the issues always look recent. */
export function addSamples(world: World, origin: string): void {
  samples ??= parse(readFileSync(new URL('samples.yaml', import.meta.url), 'utf8')) as Samples;
  const today = Math.floor(world.timestamp() / DAY) * DAY;
  for (const [fullName, sample] of Object.entries(samples.repositories)) {
    const { issues, ...settings } = structuredClone(sample);
    const repository = world.addRepository(fullName, settings);
    for (const [name, [color, description]] of Object.entries(samples.labels)) {
      repository.label(name, { color, description });
    }
    for (const { daysAgo, crlf, comments = [], body: text, ...fields } of issues) {
      const createdAt = today - daysAgo * DAY + 9 * HOUR;
      const body = text ? text.trimEnd().replaceAll('ORIGIN', origin) + NOTICE : null;
      const { number } = repository.addIssue({
        ...fields,
        body: body && crlf ? body.replaceAll('\n', '\r\n') : body,
        createdAt,
      });
      comments.forEach(([author, body], index) => {
        repository.addComment(number, {
          author,
          body,
          createdAt: createdAt + (index + 1) * 2 * HOUR,
        });
      });
    }
  }
}
