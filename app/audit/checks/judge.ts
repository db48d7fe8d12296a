// Turns loads under a fault into findings.
import type { Cause } from '../advice.ts';
import type { Profile } from '../browser/profile.ts';
import { findProblem, type Expectation, type Problem } from '../compare.ts';
import type { PageLoad } from '../page-load.ts';
import type { Audit, Finding } from './check.ts';

export interface Judged extends Finding {
  load: PageLoad;
  problem?: Problem;
}

/** Some problems have the same cause, whichever fault brought them out. */
const CAUSES: Partial<Record<Problem['kind'], Cause>> = {
  loop: 'reload-loop',
  'offline-page': 'offline-page',
  'unclear-text': 'unclear-text',
  media: 'media-not-stored',
};

export function judge(expected: Expectation, load: PageLoad, cause: Cause): Judged {
  const problem = findProblem(expected, load);
  if (!problem) return { status: 'passed', load };
  const { status, requests, kind } = problem;
  const seen = describe(problem, load);
  return { status, seen, requests, cause: CAUSES[kind] ?? cause, load, problem };
}

/** Opens each page offline, and gives the worst finding. */
export function judgeOffline(
  profile: Profile,
  pages: Expectation[],
  cause: Cause,
): Promise<Judged> {
  return worstOf(pages, async (page) =>
    judge(page, await profile.loadUnder('offline', page), cause),
  );
}

/** Tries each page until one fails, and gives the worst finding. */
export async function worstOf<Found extends Finding>(
  pages: Expectation[],
  tryPage: (page: Expectation) => Promise<Found>,
): Promise<Found> {
  const findings: Found[] = [];
  for (const page of pages) {
    const finding = await tryPage(page);
    if (finding.status === 'failed') return finding;
    findings.push(finding);
  }
  return findings.find(({ status }) => status === 'warned') ?? findings[0]!;
}

/**
 * Runs a trial, and makes sure of a bad result in a second profile that waits much longer. A worker
 * may still have been storing files in the background, above all on a busy machine.
 */
export async function confirmed<Found extends Finding>(
  audit: Audit,
  trial: (profile: Profile) => Promise<Found>,
  isInDoubt = ({ status }: Found) => status === 'failed',
): Promise<Found> {
  const finding = await audit.inProfile(trial);
  const isFrozen = finding.load?.state === 'frozen';
  return isInDoubt(finding) && !isFrozen ? audit.inProfile(trial, { isPatient: true }) : finding;
}

function describe({ kind, lostText = [], requests }: Problem, load: PageLoad): string {
  const shown = load.text.length > 0 ? quote(load.text) : 'no text';
  const loss = lostText.length > 0 ? ` without ${quote(lostText)}` : '';
  const lacksScript = requests.some((request) => request.kind === 'script');
  const sights: Record<Problem['kind'], string> = {
    'no-page': `the browser's error page (${load.error})`,
    hang:
      load.text.length > 0
        ? 'a page that never finishes loading'
        : 'a blank tab that keeps loading',
    freeze: 'a frozen tab',
    loop: 'a page that reloads for ever',
    'error-page': `an error page with status ${load.requests[0]?.status}, which says ${shown}`,
    code: `a page whose ${lacksScript ? 'scripts' : 'styles'} do not all arrive, and which shows ${shown}`,
    content: load.text.length > 0 ? `the page${loss}` : 'a blank page',
    'offline-page': `a stand-in for the app, which says ${shown}`,
    'unclear-text': `the page${loss}`,
    media: 'the page without some of its pictures or fonts',
  };
  return `At ${load.path}, a user sees ${sights[kind]}.`;
}

function quote(text: string[]): string {
  const joined = text.join(' ');
  return `"${joined.length > 80 ? `${joined.slice(0, 80)}…` : joined}"`;
}
