import { isParked, detailedStateOf } from '../../../../app/tracker/outbox/entry.ts';
import { editableText } from '../../../../app/tracker/outbox/hidden-id.ts';
import { merge } from '../../../../app/tracker/outbox/merge.ts';
import { Overlay } from '../../../../app/tracker/outbox/overlay.ts';
import { comment, label, newIssue } from './world.ts';

/** The user edits the first line and the colleague the last. The name between finds the issue. */
export const bodyFor = (name) => `start\n\nissue ${name}.\n\nend`;

/**
 * The user works on what the screen would show: a copy that may be stale, with the overlay on it.
 * A write counts as `intended` from the moment that the store has committed it.
 */
export function createUser({ world, random, subjects, witness, count }) {
  const { store, author, clock } = world;
  const seenTitles = new Set();
  const reverted = [];
  const onCommit = new Map();
  let serial = 0;

  const update = store.update;
  store.update = async (revise, key) => {
    const entries = await update(revise, key);
    onCommit.get(key)?.(entries.at(-1));
    return entries;
  };
  /** Passes for a draft's key, which is how the store's commit is traced back to its write. */
  const whenCommitted = (action) => (onCommit.set(`${++serial}`, action), `${serial}`);

  const changes = {
    comment: () => {
      const text = random.chance(0.3) ? 'same words' : `c${++serial}`;
      return [comment(text), `comment ${text}`];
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

  function create(outbox) {
    const name = `n${++serial}`;
    const key = whenCommitted(({ issue }) => subjects.push({ name, saved: issue, intended: [] }));
    void outbox.create(newIssue('Same title', { body: bodyFor(name) }), key);
  }

  async function change(outbox) {
    const subject = random.pick(subjects);
    if (subject.number && random.chance(0.2)) {
      Object.assign(subject, { saved: await world.readIssue(subject.number), at: clock.now() });
    }
    const overlay = new Overlay(await store.entries());
    const { saved, at = 0, intended } = subject;
    const issue = subject.number ? overlay.issue(saved, at) : overlay.find('', saved.number);
    const stuck = overlay.entriesFor(issue).some(isParked);
    const lastState = intended.findLast(({ effect }) => effect.startsWith('state'))?.effect;
    if (!stuck && lastState && lastState !== `state ${detailedStateOf(issue)}`)
      reverted.push(issue);

    seenTitles.add(issue.title);
    const kind = stuck || random.chance(0.3) ? 'comment' : random.pick(Object.keys(changes));
    const [made, effect] = changes[kind](issue);
    // A form that was opened before the issue got its number still holds the placeholder.
    const target = !subject.number && random.chance(0.3) ? saved : issue;
    const key = whenCommitted(({ id }) => intended.push({ id, effect }));
    void outbox.add(target, [made], key);
  }

  /** Deals with one parked entry, or rewords a comment that is still waiting. */
  async function tend(outbox) {
    const entries = await store.entries();
    const entry = entries.find(isParked) ?? entries.find(({ state }) => state === 'waiting');
    if (!entry) return;
    const { id, change, theirs, state } = entry;
    const intent = subjects.flatMap(({ intended }) => intended).find((item) => item.id === id);
    const tooLate = () => {};
    if (theirs) {
      count(`conflict over the ${change.kind}`);
      seenTitles.add(theirs.title);
      const landed = witness.historyOf(theirs.number).includes(intent.effect);
      const { change: resolved } = merge(change, theirs, landed ? 'theirs' : 'mine');
      outbox.revise(id, resolved).catch(tooLate);
    } else if (change.kind === 'comment' && random.chance(0.5)) {
      count('rewording');
      const [reworded, effect] = changes.comment();
      const key = whenCommitted(() => (intent.effect = effect));
      outbox.revise(id, reworded, key).catch(tooLate);
    } else if (state === 'refused') {
      if (change.kind !== 'comment' && intent) intent.wasRefusedEdit = true;
      void outbox.retry(id);
    }
  }

  return { create, change, tend, seenTitles, reverted };
}

/** Works on the same issues, though not in the instant between the engine's read and its write. */
export function createColleague({ world: { repo }, random, witness }) {
  const lastLines = new Map();
  const labels = [];
  const comments = [];
  let serial = 0;

  function act() {
    const issue = random.pick(repo.issues());
    const { number, body } = issue;
    const text = `theirs ${++serial}`;
    const action = random.pick(['title', 'body', 'label', 'quote']);
    if (action === 'label') {
      repo.editIssue(number, { labels: [...issue.labels, text] });
      labels.push([number, text]);
    } else if (action === 'quote') {
      // Hidden id and all, which must not get it mistaken for a duplicate.
      comments.push(repo.addComment(number, { body: repo.comments(number).at(-1)?.body ?? text }));
    } else if (witness.isQuiet(number) && action === 'title') {
      repo.editIssue(number, { title: text });
    } else if (witness.isQuiet(number)) {
      repo.editIssue(number, { body: body.replace(/^(end|theirs \d+)$/m, text) });
      lastLines.set(number, text);
    }
  }

  const lostWork = () => [
    ...[...lastLines].filter(([number, line]) => !repo.issue(number).body.includes(line)),
    ...labels.filter(([number, name]) => !repo.issue(number).labels.includes(name)),
    ...comments.filter((comment) => !repo.comments().includes(comment)),
  ];
  return { act, lostWork };
}
