import { OTHER_LOGIN } from '../../../../resources/practice-accounts.ts';
import { lastLine, nameOf } from './posts.ts';

/** Works on the same issues, though not in the instant between the engine's read and its write. */
export function createColleague({ world: { repo }, random, witness }) {
  /** For each thing that the colleague did, a test of whether it is still there. */
  const work = new Map();
  let serial = 0;

  /** Rewrites the last line, and ticks the box next to the user's. */
  const edited = (post, text) =>
    post.body.replace(`\n${lastLine(post)}`, `\n${text}`).replace('[ ] theirs', '[x] theirs');
  const hasEdit = (post, text) => lastLine(post) === text && post.body.includes('[x] theirs');

  function act() {
    const issue = random.pick(repo.issues());
    const { number } = issue;
    const text = `theirs ${++serial}`;
    const action = random.pick(['title', 'title', 'body', 'comment', 'label', 'quote', 'react']);
    const findOld = () =>
      repo.comments(number).find((comment) => nameOf(comment)?.startsWith('old'));
    if (action === 'label') {
      repo.editIssue(number, { labels: [...issue.labels, text] });
      work.set(text, () => repo.issue(number).labels.includes(text));
    } else if (action === 'quote') {
      // Hidden id and all, which must not get it mistaken for a duplicate.
      const body = repo.comments(number).at(-1)?.body.replace('post old', 'post copy') ?? text;
      const quote = repo.addComment(number, { body });
      work.set(text, () => repo.comments().includes(quote));
    } else if (action === 'react') {
      const reaction = repo.activity.react(issue, OTHER_LOGIN, 'heart');
      work.set(text, () => repo.activity.reactionsTo(issue).includes(reaction));
    } else if (!witness.isQuiet(number)) {
      return;
    } else if (action === 'title') {
      repo.editIssue(number, { title: text });
    } else if (action === 'comment' && findOld()) {
      // Sometimes over the user's own line, which must end in a conflict.
      const body = edited(findOld(), text).replace(/.*/, (line) =>
        random.pick([line, `over ${serial}`]),
      );
      repo.editComment(findOld().id, body);
      work.set(`comment on ${number}`, () => !findOld() || hasEdit(findOld(), text));
    } else {
      repo.editIssue(number, { body: edited(issue, text) });
      work.set(`body of ${number}`, () => hasEdit(repo.issue(number), text));
    }
  }

  const lostWork = () => [...work].flatMap(([name, isThere]) => (isThere() ? [] : name));
  return { act, lostWork };
}
