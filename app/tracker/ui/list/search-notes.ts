import { html, nothing } from 'lit';
import type { AccountScope } from '../../app.ts';
import { searchEngine } from '../../issues/search-engine.ts';
import { notice } from '../messages.ts';
import { issueHash, repoOf, searchOf, type ListRoute } from '../route.ts';

const NEEDS_COMMENTS =
  'Comments are searched only in a repository that is kept offline, so issues may be missing here.';

/** Says what a search leaves out, and links to an issue that it names but this list does not have. */
export function searchNotes(route: ListRoute, { session, issues }: AccountScope): unknown {
  const query = searchEngine.module.value?.parseQuery(searchOf(route).query, session.user?.login);
  if (!query) return nothing;
  const here = repoOf(route);
  const lacksComments = query.needsComments && !issues.kept.nameOf(here ?? '');
  const notes = [...query.problems, ...query.hints, ...(lacksComments ? [NEEDS_COMMENTS] : [])];

  const [named] = query.references;
  const repo = named?.repo ?? here;
  const isListed = named && issues.lastList?.state.value?.issues.some(named.names);
  const link =
    named && repo && !isListed
      ? html`<a href=${issueHash({ repo, number: named.number })}>Go to ${repo}#${named.number}</a>`
      : undefined;
  return [link && notice('neutral', link), notes.map((note) => notice('info', note))];
}
