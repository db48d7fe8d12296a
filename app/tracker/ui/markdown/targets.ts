import { anchorOf, issueHash } from '../route.ts';

export interface LinkContext {
  /** Such as `https://github.com`. */
  site: string;
  repo: string;
}

const THREAD_PATH = /^\/([\w.-]+\/[\w.-]+)\/(issues|pull|discussions)\/(\d+)\/?$/;
const COMMIT_PATH = /^\/([\w.-]+\/[\w.-]+)\/commit\/([\da-f]{7,40})\/?$/i;

/** A web address as GitHub would read it on the issue's page, or null if it is not one. */
export function absoluteUrl(address: string, { site, repo }: LinkContext): URL | null {
  const base = `${site}/${repo}/issues/`;
  const url = URL.canParse(address, base) ? new URL(address, base) : null;
  return url && ['https:', 'http:', 'mailto:'].includes(url.protocol) ? url : null;
}

/** The app's own address for an issue, a pull request or a comment, if that is what `url` names. */
export function routeFor(url: URL, context: LinkContext): string | undefined {
  const [, repo, kind, number] = THREAD_PATH.exec(pathOnSite(url, context)) ?? [];
  if (!repo || kind === 'discussions') return undefined;
  return issueHash({ repo, number: Number(number) }, anchorOf(url.hash));
}

/** How GitHub shortens a bare address: `#26`, `owner/repo#26 (comment)` or `owner/repo@a5c3785`. */
export function shortName(url: URL, context: LinkContext): string | undefined {
  const path = pathOnSite(url, context);
  const [, threadRepo, , number] = THREAD_PATH.exec(path) ?? [];
  const [, commitRepo, commit] = COMMIT_PATH.exec(path) ?? [];
  const repo = threadRepo ?? commitRepo;
  const isHere = repo?.toLowerCase() === context.repo.toLowerCase();
  if (commit) return (isHere ? '' : `${repo}@`) + commit.slice(0, 7);
  if (number) return `${isHere ? '' : repo}#${number}${url.hash ? ' (comment)' : ''}`;
  return undefined;
}

/** Old posts link to `http://` and `www.` addresses, which GitHub still answers. */
function pathOnSite(url: URL, { site }: LinkContext): string {
  return url.host.replace(/^www\./, '') === new URL(site).host ? url.pathname : '';
}
