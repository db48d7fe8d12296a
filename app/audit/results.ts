import { findStep, listSteps } from '../server/course/course.ts';
import { ADVICE, type Advice } from './advice.ts';
import { listOf, type Check, type Finding, type Status } from './checks/check.ts';
import type { PageLoad, PageRequest } from './page-load.ts';

/** One check, as the terminal, the JSON and the report give it. */
export interface AuditCheckResult {
  id: string;
  name: string;
  status: Status;
  /** The whole explanation, with one line for each part. Null if there is nothing to say. */
  hint: string | null;
  /** The same parts, one by one. */
  parts: { label: string; text: string }[];
  /** The slugs of the lessons that teach the cure. */
  lessons: string[];
  load?: PageLoad;
}

export interface AuditResult {
  target: string;
  passed: boolean;
  checks: AuditCheckResult[];
  blockedHosts: string[];
  /** Each page's first load, with no fault. */
  online: PageLoad[];
  scopes: string[];
}

export function resultOf({ id, name, tried }: Check, finding: Finding): AuditCheckResult {
  const { status, seen, requests = [], cause, load } = finding;
  const advice: Advice | undefined = cause && ADVICE[cause];
  const challenge = advice && listSteps().find(({ slug }) => slug === advice.challenge);
  const isProblem = status === 'failed' || status === 'warned';
  const parts = Object.entries({
    Tried: isProblem && tried,
    Result: seen,
    'Failed requests': listOf(requests.map(describeRequest)),
    'Likely cause': advice?.cause,
    'Cure by hand': advice?.byHand,
    'Cure in Workbox': advice?.workbox,
    'Taught in': advice?.steps
      .map((slug) => `lesson ${findStep(slug).number} (${slug})`)
      .join(', '),
    'Practise it in': challenge && `challenge ${challenge.number} (${challenge.slug})`,
  }).flatMap(([label, text]) => (text ? [{ label, text }] : []));
  const hint = isProblem ? parts.map(({ label, text }) => `${label}: ${text}`).join('\n') : seen;
  return { id, name, status, hint: hint ?? null, parts, lessons: advice?.steps ?? [], load };
}

export function describeOutcome({ outcome, status }: PageRequest): string {
  if (outcome === 'html') return 'a web page came in its place';
  if (outcome === 'waiting') return 'never answered';
  return status ? `status ${status}` : 'no connection';
}

export function summarize({ checks }: AuditResult): string {
  const counts = (['passed', 'failed', 'warned', 'skipped'] as const).flatMap((status) => {
    const { length } = checks.filter((check) => check.status === status);
    return length > 0 ? [`${length} ${status}`] : [];
  });
  return `${counts.join(', ')}.`;
}

function describeRequest(request: PageRequest): string {
  return `${request.path} (${describeOutcome(request)})`;
}
