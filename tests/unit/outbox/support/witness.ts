import { PRACTICE_LOGIN } from '../../../../resources/practice-accounts.ts';
import { firstLine, isTicked, nameOf } from './posts.ts';

/**
 * Stands at the server and notes what each request really changed, by comparing the repository
 * before and after. It knows nothing of the engine.
 */
export function createWitness({ github, repo, clock }) {
  const effects = [];
  const deleted = [];
  const lastRequestAt = new Map();

  async function serve(request) {
    lastRequestAt.set(Number(request.url.pathname.match(/issues\/(\d+)/)?.[1]), clock.now());
    if (request.method === 'GET') return github.handle(request);
    const issues = new Map(repo.issues().map((issue) => [issue.number, issue]));
    const comments = new Map(repo.comments().map((comment) => [comment.id, comment]));
    const posts = [...issues.values(), ...comments.values()];
    const reacted = new Map(posts.map((post) => [post.id, hasReacted(post)]));
    const reply = github.handle(request);

    const reaction = (post, name) =>
      reacted.get(post.id) !== hasReacted(post) && `${name}:heart ${hasReacted(post)}`;
    for (const issue of repo.issues()) {
      const before = issues.get(issue.number);
      const found = before ? [...differences(before, issue), reaction(issue, 'body')] : [];
      for (const effect of found.filter(Boolean)) {
        effects.push({ number: issue.number, effect, before });
      }
    }
    for (const comment of repo.comments()) {
      const [before, name] = [comments.get(comment.id), nameOf(comment)];
      const found = before
        ? [...textDifferences(name, before, comment), reaction(comment, name)]
        : [`comment ${firstLine(comment)}`];
      for (const effect of found.filter(Boolean)) {
        effects.push({ number: comment.issueNumber, effect, before, commentId: comment.id });
      }
      comments.delete(comment.id);
    }
    deleted.push(...comments.values());
    return reply;
  }

  const hasReacted = (post) =>
    repo.activity.reactionsTo(post).some(({ author }) => author === PRACTICE_LOGIN);

  /** What happened to an issue, in order, without the comments that have since been deleted. */
  function historyOf(number) {
    const isDeleted = ({ commentId }) => deleted.some(({ id }) => id === commentId);
    return effects
      .filter((item) => item.number === number && !isDeleted(item))
      .map(({ effect }) => effect);
  }

  /** Whether what a POST creates has been there to find for a while. Only comments hide in lag. */
  function couldHaveFound(json, lag) {
    const { body } = JSON.parse(json);
    const has = (items, hiddenFor) =>
      items.some((item) => item.body === body && item.createdAt + hiddenFor + 5000 < clock.now());
    const mine = repo.comments().filter(({ author }) => author === PRACTICE_LOGIN);
    return has(repo.issues(), 0) || has(mine, lag);
  }

  const isQuiet = (number) => clock.now() - (lastRequestAt.get(number) ?? 0) > 5000;
  return { serve, effects, deleted, historyOf, couldHaveFound, isQuiet };
}

function differences(before, after) {
  const assigned = ({ assignees }) => assignees.includes(PRACTICE_LOGIN);
  const notIn = (a, b) => a.labels.filter((name) => !b.labels.includes(name));
  return [
    before.title !== after.title && `title ${after.title}`,
    ...textDifferences('body', before, after),
    before.state !== after.state && `state ${after.stateReason}`,
    assigned(before) !== assigned(after) && `assigned ${assigned(after)}`,
    ...notIn(after, before).map((name) => `label +${name}`),
    ...notIn(before, after).map((name) => `label -${name}`),
  ];
}

function textDifferences(name, before, after) {
  return [
    firstLine(before) !== firstLine(after) && `${name} ${firstLine(after)}`,
    isTicked(before) !== isTicked(after) && `${name} ticked ${isTicked(after)}`,
  ];
}
