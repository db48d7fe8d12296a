import * as v from 'valibot';
import { sameName, STATE_REASONS } from '../model.ts';
import { invalid, Refusal } from '../refusal.ts';
import type { IssueChanges } from '../repository.ts';
import {
  bodyOf,
  limitedText,
  requireIssuesEnabled,
  requirePushOrAuthor,
  type RepositoryCall,
  type Routes,
} from './call.ts';
import { LabelNames } from './labels.ts';

const Title = v.pipe(
  v.union([v.string(), v.pipe(v.number(), v.transform(String))]),
  v.trim(),
  v.check((title) => title !== '', "can't be blank"),
  limitedText(256),
);
const shared = {
  body: v.exactOptional(v.nullable(limitedText(65_536))),
  labels: v.exactOptional(LabelNames),
  assignees: v.exactOptional(v.array(v.string())),
};
const NewIssue = v.object({ title: Title, ...shared });
const IssueEdit = v.object({
  title: v.exactOptional(Title),
  state: v.exactOptional(v.picklist(['open', 'closed'])),
  state_reason: v.nullish(v.picklist(STATE_REASONS)),
  ...shared,
});

export const issueRoutes: Routes = {
  'GET :issue': ({ repository, issue, render }) => ({ value: render.issue(repository, issue) }),

  'POST :repo/issues': (call) => {
    const { repository } = call;
    requireIssuesEnabled(repository);
    const { title, ...fields } = bodyOf(call, 'Issue', NewIssue);
    const issue = repository.addIssue({ ...permitted(call, fields), title, author: call.login });
    const location = `${call.render.api}/repos/${repository.fullName}/issues/${issue.number}`;
    return { status: 201, value: call.render.issue(repository, issue), headers: { location } };
  },

  'PATCH :issue': (call) => {
    const { repository, issue } = call;
    requirePushOrAuthor(call, issue.author);
    if (issue.locked && !repository.canPush(call.login)) {
      throw new Refusal(403, 'Unable to update issue because it is locked.');
    }
    const { state_reason: stateReason, ...fields } = bodyOf(call, 'Issue', IssueEdit);
    const changes = permitted(call, { ...fields, stateReason });
    const edited = repository.editIssue(issue.number, changes, { actor: call.login });
    return { value: call.render.issue(repository, edited) };
  },
};

/** Without push access, labels and assignees are dropped without a word. */
function permitted(call: RepositoryCall, changes: IssueChanges): IssueChanges {
  const { labels, assignees, ...rest } = changes;
  const fields = { ...rest, ...(rest.body === '' && { body: null }) };
  if (!call.repository.canPush(call.login)) return fields;
  const known = assignees?.map((login) => {
    const found = call.repository.settings.collaborators.find((name) => sameName(name, login));
    if (!found) throw invalid('Issue', 'assignees', 'invalid', `${login} cannot be assigned`);
    return found;
  });
  return { ...fields, ...(labels && { labels }), ...(known && { assignees: [...new Set(known)] }) };
}
