import * as v from 'valibot';
import { sameName } from '../model.ts';
import { bodyOf, signedIn, type Answer, type IssueCall, type Routes } from './call.ts';
import { paged } from './lists.ts';

const Assignees = v.object({ assignees: v.optional(v.array(v.string()), []) });

export const peopleRoutes: Routes = {
  'GET /user': (call) => ({ value: call.render.profile(signedIn(call)) }),

  'GET /user/repos': (call) => {
    const login = signedIn(call);
    const mine = call.world.repositories.filter((repository) => repository.canPush(login));
    return paged(call, mine, (repository) => call.render.repository(repository));
  },

  'GET :repo': (call) => ({ value: call.render.repository(call.repository) }),

  'GET :repo/assignees': (call) =>
    paged(call, call.repository.settings.collaborators, (login) => call.render.user(login)),

  'POST :issue/assignees': (call) => ({ status: 201, ...reassign(call, 'add') }),

  'DELETE :issue/assignees': (call) => reassign(call, 'remove'),
};

/** Unlike a PATCH, these endpoints pass over people who cannot be assigned. */
function reassign(call: IssueCall, action: 'add' | 'remove'): Answer {
  const { repository, issue } = call;
  const asked = bodyOf(call, 'Issue', Assignees).assignees;
  const named = (login: string) => asked.some((name) => sameName(name, login));
  const assignees =
    action === 'add'
      ? [...new Set([...issue.assignees, ...repository.settings.collaborators.filter(named)])]
      : issue.assignees.filter((login) => !named(login));
  const allowed = repository.canPush(call.login);
  const result = allowed ? repository.editIssue(issue.number, { assignees }) : issue;
  return { value: call.render.issue(repository, result) };
}
