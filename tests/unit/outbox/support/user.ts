import { isParked, detailedStateOf } from '../../../../app/tracker/outbox/entry.ts';
import { editableText } from '../../../../app/tracker/outbox/hidden-id.ts';
import { settle } from '../../../../app/tracker/outbox/merge.ts';
import { Overlay } from '../../../../app/tracker/outbox/overlay.ts';
import { bodyFor, firstLine, isTicked, lastLine, MY_TASK, nameOf } from './posts.ts';
import { comment, label, newIssue } from './world.ts';

/**
 * The user works on what the screen would show: a copy that may be stale, with the overlay on it.
 * A write counts as `intended` from the moment that the store has committed it.
 */
export function createUser({ world, random, subjects, witness, count }) {
  const { store, author, clock } = world;
  /** Every title, and each line of a comment, that the user has been shown. */
  const seen = new Set();
  const deletedNames = [];
  const reverted = [];
  const onCommit = new Map();
  let serial = 0;
  let justCommentedOn;

  const update = store.update;
  store.update = async (revise, key) => {
    const entries = await update(revise, key);
    onCommit.get(key)?.(entries.at(-1), entries);
    return entries;
  };
  /** Passes for a draft's key, which is how the store's commit is traced back to its write. */
  const whenCommitted = (action) => (onCommit.set(`${++serial}`, action), `${serial}`);

  const changes = {
    comment: () => {
      if (random.chance(0.3)) return [comment('same words'), 'comment same words'];
      const name = `c${++serial}`;
      return [comment(bodyFor(name, name)), `comment ${name}`, name];
    },
    title: ({ title }, value = `t${++serial}`) => [
      { kind: 'title', base: title, value },
      `title ${value}`,
    ],
    body: ({ body }, line = `b${++serial}`, base = editableText(body)) => [
      { kind: 'body', base, value: base.replace(/.*/, line) },
      `body ${line}`,
    ],
    state: (issue) => {
      const value = issue.state === 'open' ? random.pick(['completed', 'not_planned']) : 'reopened';
      return [{ kind: 'state', base: detailedStateOf(issue), value }, `state ${value}`];
    },
    labels: ({ labels }) => {
      const old = labels.find(({ name }) => name.startsWith('mine'));
      const added = label(`mine ${++serial}`);
      return old && random.chance(0.5)
        ? [{ kind: 'labels', add: [], remove: [old] }, `label -${old.name}`]
        : [{ kind: 'labels', add: [added], remove: [] }, `label +${added.name}`];
    },
    assignees: ({ assignees: remove }) => [
      { kind: 'assignees', add: remove.length ? [] : [author], remove },
      `assigned ${remove.length === 0}`,
    ],
  };

  /** Changes to one post: `mine` if it is given, and else the description. */
  const postChanges = {
    task: (issue, mine, name) => {
      const done = !isTicked(mine ?? issue);
      return [{ kind: 'task', commentId: mine?.id, task: MY_TASK, done }, `${name} ticked ${done}`];
    },
    reaction: (issue, mine, name, overlay) => {
      const given = overlay.myReactions(issue, mine, [], 0).length === 0;
      const change = { kind: 'reaction', commentId: mine?.id, name: 'heart', given };
      return [change, `${name}:heart ${given}`];
    },
    'comment-edit': (_, { id, body }, name) => {
      const [line, base] = [`e${++serial}`, editableText(body)];
      const value = base.replace(/.*/, line);
      return [{ kind: 'comment-edit', commentId: id, base, value }, `${name} ${line}`];
    },
    'comment-delete': (_, { id, body }) => [
      { kind: 'comment-delete', commentId: id, base: editableText(body) },
    ],
  };

  function create(outbox) {
    const name = `n${++serial}`;
    const key = whenCommitted(({ issue }) => subjects.push({ name, saved: issue, intended: [] }));
    void outbox.create(newIssue('Same title', { body: bodyFor(name) }), key);
  }

  async function change(outbox) {
    // Second thoughts about a comment often come while it is still on its way.
    const hasSecondThoughts = justCommentedOn !== undefined && random.chance(0.7);
    const subject = hasSecondThoughts ? justCommentedOn : random.pick(subjects);
    justCommentedOn = undefined;
    if (subject.number && random.chance(0.2)) {
      const [saved, comments] = [
        world.readIssue(subject.number),
        world.readComments(subject.number),
      ];
      Object.assign(subject, { saved: await saved, comments: await comments, at: clock.now() });
    }
    const overlay = new Overlay(await store.entries());
    const { saved, at = 0, intended } = subject;
    const issue = subject.number ? overlay.issue(saved, at) : overlay.find('', saved.number);
    const stuck = overlay.entriesFor(issue).some(isParked);
    const lastState = intended.findLast(({ effect }) => effect.startsWith('state'))?.effect;
    if (!stuck && lastState && lastState !== `state ${detailedStateOf(issue)}`)
      reverted.push(issue);

    seen.add(issue.title);
    if (!stuck && (hasSecondThoughts || random.chance(0.3))) {
      return changePost(outbox, { subject, issue, overlay, hasSecondThoughts });
    }
    const kind = stuck || random.chance(0.3) ? 'comment' : random.pick(Object.keys(changes));
    const [made, effect, post] = changes[kind](issue);
    if (post) justCommentedOn = subject;
    // A form that was opened before the issue got its number still holds the placeholder.
    const target = !subject.number && random.chance(0.3) ? saved : issue;
    const key = whenCommitted(({ id }) => intended.push({ id, effect, post }));
    void outbox.add(target, [made], key);
  }

  function changePost(outbox, { subject, issue, overlay, hasSecondThoughts }) {
    const { comments = [], at = 0, intended } = subject;
    const shown = overlay.comments(issue, comments, at);
    const own = shown.filter((one) => one.author.id === author.id && nameOf(one));
    reverted.push(...own.filter((one) => deletedNames.includes(nameOf(one))));
    const mine = hasSecondThoughts ? own.at(-1) : random.pick([...own, undefined]);
    const kind = random.pick(mine ? Object.keys(postChanges) : ['task', 'reaction']);
    const post = mine ? nameOf(mine) : 'body';
    if (mine) seen.add(firstLine(mine)).add(lastLine(mine));
    const [made, effect] = postChanges[kind](issue, mine, post, overlay);
    const posting = mine && overlay.entriesOn(mine).find(({ change }) => change.kind === 'comment');
    const stage = posting && !posting.receipt ? (posting.tried ? 'on its way' : 'waiting') : 'sent';
    count(`${kind}, ${mine ? stage : 'description'}`);

    const key = whenCommitted((last, entries) => {
      const reworded = entries.find(({ change }) => made.value && change.body === made.value);
      const opposite = effect?.replace(/(true|false)$/, (was) => String(was === 'false'));
      const undone = intended.findLast((intent) => intent.effect === opposite);
      if (kind === 'comment-delete') {
        deletedNames.push(post);
        subject.intended = intended.filter((intent) => intent.post !== post);
      } else if (reworded) {
        intended.find(({ id }) => id === reworded.id).effect = effect.replace(post, 'comment');
      } else if (undone && !entries.some(({ id }) => id === undone.id)) {
        count('taken back');
        subject.intended = intended.filter((intent) => intent !== undone);
      } else intended.push({ id: last.id, effect, post });
    });
    void outbox.add(issue, [made], key);
  }

  /** Deals with one parked entry, or rewords a comment that is still waiting. */
  async function tend(outbox) {
    const entries = await store.entries();
    const entry = entries.find(isParked) ?? entries.find(({ state }) => state === 'waiting');
    if (!entry) return;
    const { id, change, theirs, theirComment, state, problem } = entry;
    const intent = subjects.flatMap(({ intended }) => intended).find((item) => item.id === id);
    const tooLate = () => {};
    if (theirs) {
      count(`conflict over the ${change.kind}`);
      seen.add(theirs.title);
      if (theirComment) seen.add(firstLine(theirComment)).add(lastLine(theirComment));
      const landed = witness.historyOf(theirs.number).includes(intent?.effect);
      outbox.revise(id, settle(entry, landed ? 'theirs' : 'mine').change).catch(tooLate);
    } else if (change.kind === 'comment' && random.chance(0.5)) {
      count('rewording');
      const line = `r${++serial}`;
      const key = whenCommitted(() => (intent.effect = `comment ${line}`));
      outbox.revise(id, comment(change.body.replace(/.*/, line)), key).catch(tooLate);
    } else if (!intent && problem?.includes('no longer there')) {
      // The user's deletion of a comment has passed a refused reaction to it.
      outbox.discard(id).catch(tooLate);
    } else if (state === 'refused') {
      if (change.kind !== 'comment' && intent) intent.wasRefusedEdit = true;
      void outbox.retry(id);
    }
  }

  return { create, change, tend, seen, reverted, deletedNames };
}
