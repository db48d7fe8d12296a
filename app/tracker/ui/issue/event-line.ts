import { html, nothing, type TemplateResult } from 'lit';
import type { Source } from '../../github/events.ts';
import { sameName } from '../../github/names.ts';
import type { Issue } from '../../github/types.ts';
import type { KnownEvent } from '../../issues/history/known-events.ts';
import { CLOSE_REASONS } from '../../outbox/describe.ts';
import { icon, type IconName } from '../icons.ts';
import { stateLook } from '../issue-state.ts';
import type { LinkContext } from '../markdown/targets.ts';
import { renderTitle } from '../markdown/title.ts';
import { issueHash } from '../route.ts';
import { timeAgo } from '../time.ts';
import './event-line.css';

interface Wording {
  icon: IconName;
  tone: string;
  verb: string;
  rest?: unknown;
}

/** One sentence, such as "sample-lynx closed this as completed in #12 3 days ago". */
export function eventLine(event: KnownEvent, issue: Issue, context: LinkContext): TemplateResult {
  const { actor, createdAt, isUndated, entryId } = event;
  const { icon: name, tone, verb, rest = nothing } = wordingOf(event, issue, context);
  return html`<div class="event" tabindex="-1">
    <span class="pill ${tone}">${icon(name)}</span>
    <p>
      ${actor ? html`<strong>${actor}</strong> ${verb} this` : `This was ${verb}`} ${rest}
      ${isUndated ? 'at some point' : html`·&nbsp;${timeAgo(createdAt)}`}
      ${entryId ? html`<span class="pill warn">${icon('pending')} Pending</span>` : nothing}
    </p>
  </div>`;
}

function wordingOf(event: KnownEvent, issue: Issue, context: LinkContext): Wording {
  switch (event.kind) {
    case 'closed': {
      const pullRequest = issue.pullRequest && { merged: false };
      const look = stateLook({ state: 'closed', stateReason: event.reason, pullRequest });
      const rest = html`${CLOSE_REASONS[event.reason ?? '']} ${cause(event, context)}`;
      return { ...look, verb: 'closed', rest };
    }
    case 'merged':
      return { icon: 'pull', tone: 'done', verb: 'merged', rest: cause(event, context) };
    case 'reopened':
      return { icon: 'open', tone: 'good', verb: 'reopened' };
    case 'renamed': {
      const rest = html`from <del>${renderTitle(event.from)}</del> to
        <ins>${renderTitle(event.to)}</ins>`;
      return { icon: 'pencil', tone: 'neutral', verb: 'renamed', rest };
    }
    case 'cross-referenced': {
      const { words, tone } = stateLook(event.source);
      const rest = html`in ${sourceLink(event.source, context)}
        <span class="pill ${tone}">${words}</span>`;
      return { icon: 'mention', tone: 'neutral', verb: 'mentioned', rest };
    }
  }
}

function cause(event: KnownEvent & { kind: 'closed' | 'merged' }, context: LinkContext): unknown {
  const { commit, pull } = event;
  if (!commit) return pull ? html`in ${sourceLink(pull, context)}` : nothing;
  const { repo, sha } = commit;
  const name = `${sameName(repo, context.repo) ? '' : `${repo}@`}${sha.slice(0, 7)}`;
  return html`in commit
    <a href="${context.site}/${repo}/commit/${sha}" target="_blank" rel="noopener noreferrer"
      ><code>${name}</code></a
    >`;
}

function sourceLink(source: Source, context: LinkContext): TemplateResult {
  const { repo, number, title, pullRequest } = source;
  const name = `${sameName(repo, context.repo) ? '' : repo}#${number}`;
  return html`${pullRequest ? 'pull request' : nothing}
    <a href=${issueHash(source)}>${name} ${renderTitle(title)}</a>`;
}
