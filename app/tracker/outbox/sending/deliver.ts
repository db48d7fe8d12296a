/** How each kind of change reaches GitHub. All of it is safe to run again after any failure. */
import { GitHubFailure, ignoreMissing } from '../../github/failure.ts';
import { parseComment, parseIssue, parseLabel, parseList } from '../../github/shapes.ts';
import type { Issue, IssueComment, Label, User } from '../../github/types.ts';
import {
  hasItem,
  isOpen,
  isPostChange,
  nameOf,
  without,
  type Entry,
  type FieldChange,
  type NewIssue,
  type SetChange,
} from '../entry.ts';
import { storedText, withHiddenId } from '../hidden-id.ts';
import { merge } from '../merge.ts';
import { commentCopies, findIssue, hasCurrentWording } from './copies.ts';
import { deliverToPost } from './deliver-to-post.ts';
import type { Delivery, Outcome } from './delivery.ts';
import { inRepo, onIssue, readIssue, sameAs } from './remote.ts';

export async function deliver(delivery: Delivery): Promise<Outcome> {
  const { change, issue } = delivery.entry;
  if (change.kind === 'create') return createIssue(delivery, change);
  // This also finds where the issue lives now. A POST that is redirected would turn into a GET.
  const remote = await readIssue(delivery.github, issue);
  delivery.onRead(remote);
  if (change.kind === 'comment') return postComment(delivery, change.body, remote);
  if (isPostChange(change)) return deliverToPost(delivery, change, remote);
  return 'add' in change ? changeSet(delivery, change, remote) : setField(delivery, change, remote);
}

async function createIssue(delivery: Delivery, change: NewIssue): Promise<Outcome> {
  const { github, entry, login, write } = delivery;
  const post = async () => {
    const { data } = await github.rest.issues.create({
      ...inRepo(change.repo),
      title: change.title,
      body: withHiddenId(change.body, entry.hiddenIds.at(-1)),
      labels: change.labels.map(nameOf),
      assignees: change.assignees.map(nameOf),
    });
    return confirmed(parseIssue(data), entry);
  };
  const found = entry.tried ? await findIssue(github, entry, login) : undefined;
  const issue = found ?? (await write(post));
  const dropped = [
    ...without(change.labels, issue.labels),
    ...without(change.assignees, issue.assignees),
  ];
  return { issue, notice: reportIgnored(dropped, []) };
}

async function postComment(delivery: Delivery, text: string, remote: Issue): Promise<Outcome> {
  const { github, entry, write } = delivery;
  const copies = entry.tried ? await commentCopies(github, entry, remote) : [];
  const found = copies.find((comment) => hasCurrentWording(comment, entry));
  if (found) return { issue: remote, comment: found };

  const body = withHiddenId(text, entry.hiddenIds.at(-1));
  const comment = await write(async () => {
    const { data } = await github.rest.issues.createComment({ ...onIssue(remote), body });
    return confirmed(parseComment(data), entry);
  });
  return { issue: { ...remote, commentCount: remote.commentCount + 1 }, comment };
}

async function setField(delivery: Delivery, wanted: FieldChange, remote: Issue): Promise<Outcome> {
  const { github, write } = delivery;
  const { change, overlaps, done } = merge(wanted, remote);
  if (done) return { issue: remote };
  if (overlaps) return { theirs: remote };

  if (change.kind === 'state' && remote.state === 'closed' && !isOpen(change.value)) {
    // GitHub takes a reason only together with a change of state.
    await write(() => github.rest.issues.update({ ...onIssue(remote), state: 'open' }));
    change.base = 'reopened';
  }
  const update = () => github.rest.issues.update({ ...onIssue(remote), ...patch(change, remote) });
  // The merged change is what gets stored, so a second attempt will recognise it on GitHub.
  const issue = sameAs(remote, parseIssue((await write(update, change)).data));
  const after = merge(change, issue);
  if (!after.done && after.change.base === change.base) {
    const reason = 'It answered with success, but left the issue as it was.';
    throw new GitHubFailure('invalid', { reason });
  }
  return { issue };
}

function patch(change: FieldChange, remote: Issue) {
  switch (change.kind) {
    case 'title':
      return { title: change.value };
    case 'body':
      return { body: storedText(change.value, remote.body) };
    case 'state':
      return isOpen(change.value)
        ? { state: 'open' as const }
        : { state: 'closed' as const, state_reason: change.value };
  }
}

/** Uses the add and remove endpoints, because a PATCH would replace the whole set. */
async function changeSet(delivery: Delivery, change: SetChange, remote: Issue): Promise<Outcome> {
  const { github, write } = delivery;
  const { issues } = github.rest;
  const target = onIssue(remote);
  const missing = (issue: Issue) => without<Label | User>(change.add, issue[change.kind]);
  const lingering = (issue: Issue) =>
    issue[change.kind].filter((item) => hasItem(change.remove, item));
  const add = missing(remote).map(nameOf);
  const remove = lingering(remote).map(nameOf);
  if (add.length + remove.length === 0) return { issue: remote };

  // Each answer is parsed, or one that was not GitHub's would be reported as GitHub ignoring us.
  if (change.kind === 'labels') {
    const check = ({ data }: { data: unknown }) => parseList(data, parseLabel);
    if (add.length > 0) check(await write(() => issues.addLabels({ ...target, labels: add })));
    for (const name of remove) {
      await write(() => issues.removeLabel({ ...target, name })).then(check, ignoreMissing);
    }
  } else {
    const send = async (action: 'addAssignees' | 'removeAssignees', assignees: string[]) => {
      const request = async () => (await issues[action]({ ...target, assignees })).data;
      if (assignees.length > 0) parseIssue(await write(request));
    };
    // Removals go first, because an issue holds only ten assignees.
    await send('removeAssignees', remove);
    await send('addAssignees', add);
  }
  const issue = await readIssue(github, remote);
  return { issue, notice: reportIgnored(missing(issue), lingering(issue)) };
}

/** A success counts only if it is about what we sent. */
function confirmed<T extends Issue | IssueComment>(item: T, entry: Entry): T {
  if (!hasCurrentWording(item, entry)) throw new GitHubFailure('malformed');
  return item;
}

function reportIgnored(added: (Label | User)[], removed: (Label | User)[]): string | undefined {
  const named = (item: Label | User) =>
    'login' in item ? `the assignee ${item.login}` : `the label “${item.name}”`;
  const ignored = [
    ...added.map((item) => `add ${named(item)}`),
    ...removed.map((item) => `remove ${named(item)}`),
  ];
  if (ignored.length === 0) return undefined;
  return (
    `GitHub did not ${ignored.join(' or ')}. It ignores labels and assignees from anyone ` +
    'without push access, and assignees who are not collaborators.'
  );
}
