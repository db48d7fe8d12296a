import { readFile } from 'node:fs/promises';
import { packagePath } from '../../server/paths.ts';
import { escapeHtml } from '../../shared/escape-html.ts';
import { requestPicture, type RequestStep } from '../../shared/picture/request-picture.ts';
import { isInScope } from '../baseline.ts';
import type { PageLoad, PageRequest } from '../page-load.ts';
import { describeOutcome, summarize, type AuditResult, type AuditCheckResult } from '../results.ts';
import { MARKS } from './terminal.ts';

const STYLE_SHEETS = ['app/audit/report/report.css', 'app/shared/picture/picture.css'];
const MAX_PICTURED_REQUESTS = 12;

/** One page that needs no other file, and runs no script. */
export async function htmlReport(result: AuditResult): Promise<string> {
  const { target, passed, checks, blockedHosts } = result;
  const styles = await Promise.all(STYLE_SHEETS.map((path) => readFile(packagePath(path), 'utf8')));
  const blocked = `<p>The app asked for these hosts, which were kept unreachable:
${escapeHtml(blockedHosts.join(', '))}. <code>--allow-host</code> lets one through.</p>`;
  const order = ['failed', 'warned', 'passed'];
  const detailed = order.flatMap((status) =>
    checks.filter((check) => check.status === status && hasSection(check)),
  );

  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Offline audit of ${escapeHtml(target)}</title>
<style>${styles.join('\n')}</style>
<main>
<h1>Offline audit of ${escapeHtml(target)}</h1>
<p class="verdict" data-status="${passed ? 'passed' : 'failed'}">${summarize(result)}</p>
<table>
<tr><th>Result</th><th>Check</th><th>Note</th></tr>
${checks.map(row).join('\n')}
</table>
${blockedHosts.length > 0 ? blocked : ''}
${detailed.map((check) => section(check, result)).join('\n')}
</main>
</html>
`;
}

function hasSection({ status, load }: AuditCheckResult): boolean {
  return status === 'failed' || status === 'warned' || load !== undefined;
}

function row(check: AuditCheckResult): string {
  const { id, name, status, parts } = check;
  const title = hasSection(check) ? `<a href="#${id}">${escapeHtml(name)}</a>` : escapeHtml(name);
  const note = parts.find(({ label }) => label === 'Result')?.text ?? '';
  return `<tr><td data-status="${status}">${MARKS[status]} ${status}</td>
<td>${title} <code>${id}</code></td><td>${escapeHtml(note)}</td></tr>`;
}

function section({ id, name, status, parts, load }: AuditCheckResult, result: AuditResult): string {
  const terms = parts.map(({ label, text }) => `<dt>${label}</dt><dd>${escapeHtml(text)}</dd>`);
  return `<section id="${id}">
<h2><span data-status="${status}">${MARKS[status]} ${status}</span> ${escapeHtml(name)}</h2>
<dl>${terms.join('\n')}</dl>
${load ? evidence(load, result) : ''}
</section>`;
}

function evidence(load: PageLoad, { online, scopes }: AuditResult): string {
  const pathname = ({ path }: PageLoad) => path.split(/[?#]/)[0];
  const before = online.find((page) => pathname(page) === pathname(load)) ?? online[0];
  const hasWorker = isInScope(load.path, scopes);

  const byUrgency = load.requests.toSorted(
    (one, other) => Number(one.outcome === 'arrived') - Number(other.outcome === 'arrived'),
  );
  const pictured = new Set(byUrgency.slice(0, MAX_PICTURED_REQUESTS));
  const count =
    pictured.size < load.requests.length ? ` (${pictured.size} of ${load.requests.length})` : '';
  const picture = requestPicture({
    caption: `The page's requests in this check${count}`,
    absent: hasWorker ? [] : ['worker', 'cache'],
    steps: load.requests
      .filter((request) => pictured.has(request))
      .map((request) => step(request, hasWorker)),
  });
  return `<div class="screenshots">
${screenshot(before, 'Online')}
${screenshot(load, 'In this check')}
</div>
${picture}`;
}

function screenshot(load: PageLoad | undefined, caption: string): string {
  const picture = load?.screenshot
    ? `<img alt="A screenshot of the page" src="data:image/jpeg;base64,${load.screenshot}">`
    : '<p>The tab showed no finished page.</p>';
  return `<figure>${picture}<figcaption>${caption}: ${escapeHtml(load?.path ?? '')}</figcaption></figure>`;
}

function step(request: PageRequest, hasWorker: boolean): RequestStep {
  const { path: label, outcome, fromWorker, reachedHost } = request;
  if (outcome === 'arrived') {
    return { from: fromWorker ? 'worker' : 'network', to: 'page', label, outcome: 'answered' };
  }
  const detail = describeOutcome(request);
  if (fromWorker) return { from: 'worker', to: 'page', label, detail, outcome: 'failed' };
  const stopsAtWorker = hasWorker && reachedHost === false && label.startsWith('/');
  return {
    from: 'page',
    to: stopsAtWorker ? 'worker' : 'network',
    via: hasWorker && !stopsAtWorker ? 'worker' : undefined,
    label,
    detail,
    outcome: outcome === 'waiting' ? 'waiting' : 'failed',
  };
}
