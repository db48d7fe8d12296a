import { describe, expect, test } from 'vitest';
import { describe as inWords } from '../../../app/tracker/outbox/describe.ts';
import { exportMarkdown } from '../../../app/tracker/outbox/export.ts';
import { editableText } from '../../../app/tracker/outbox/hidden-id.ts';
import { settle } from '../../../app/tracker/outbox/merge.ts';
import { Overlay } from '../../../app/tracker/outbox/overlay.ts';
import { taskAt, withTick } from '../../../app/tracker/outbox/tasks.ts';
import { toHtml } from '../../../app/tracker/ui/markdown/to-html.ts';
import { OTHER_LOGIN, PRACTICE_LOGIN } from '../../../resources/practice-accounts.ts';
import { comment, createWorld } from './support/world.ts';

const MINUTE = 60_000;
const TEXT = 'Plan\n\n- [ ] glue\n- [ ] sand\n\nEnd';

const edit = (commentId, base, value) => ({ kind: 'comment-edit', commentId, base, value });
const deletion = (commentId, base) => ({ kind: 'comment-delete', commentId, base });
const tick = (commentId, line) => ({
  kind: 'task',
  commentId,
  task: taskAt(TEXT, line),
  done: true,
});
const heart = (commentId, given) => ({ kind: 'reaction', commentId, name: 'heart', given });

/** Offline, with a saved issue and one comment of mine. `connect` lets the outbox through. */
async function setUp() {
  const world = await createWorld();
  const { repo, clock, github } = world;
  const issue = await world.addIssue({ body: TEXT });
  const { id } = repo.addComment(1, { body: TEXT, author: PRACTICE_LOGIN });
  const [saved, savedAt] = [await world.readComments(1), clock.now()];
  await clock.run(MINUTE);
  const outage = github.fail('cut', { times: Infinity, path: /\/user$/ });
  const { outbox, sender } = world.openTab();
  const overlay = () => new Overlay(outbox.entries.value);
  return {
    ...world,
    issue,
    id,
    savedAt,
    outbox,
    overlay,
    async connect(ms = 20 * MINUTE) {
      outage.clear();
      sender.sendNow();
      await clock.run(ms);
    },
    shown: () => overlay().comments(issue, saved, savedAt),
    texts: () => repo.comments(1).map(({ body }) => editableText(body)),
    writes: () => github.requests.map(({ method }) => method).filter((one) => one !== 'GET'),
    states: () => outbox.entries.value.map(({ state }) => state),
  };
}

describe('task boxes', () => {
  const boxLines = (text) => [...toHtml(text).matchAll(/data-line="(\d+)"/g)].map(([, n]) => +n);

  test('each box that is shown leads to its own line, and boxes in code are passed over', () => {
    const lines = [
      '```', '- [ ] same', '```', '', '    - [ ] indented', '',
      '- [ ] same', '  1. [X] nested', '- ~~~', '  - [ ] same', '  ~~~', '',
      '> * [ ] quoted `- [ ] inline`', '', '- [ ] same',
    ]; // prettier-ignore
    const text = lines.join('\r\n');
    expect(boxLines(text)).toEqual([7, 8, 13, 15]);
    for (const line of [7, 13, 15]) {
      const ticked = lines.with(line - 1, lines[line - 1].replace('[ ]', '[x]'));
      expect(withTick(text, taskAt(text, line), true)).toBe(ticked.join('\r\n'));
    }
    expect(withTick(text, taskAt(text, 8), false)).toBe(text.replace('[X]', '[ ]'));
    expect([1, 2, 10, 99].map((line) => taskAt(text, line))).toEqual(Array(4).fill(undefined));
  });

  test.each([
    ['moved', '- [ ] sand\n- [ ] glue', '- [ ] sand\n- [x] glue'],
    ['shown in code too', '```\n- [ ] glue\n```\n- [ ] glue', '```\n- [ ] glue\n```\n- [x] glue'],
    ['reworded', '- [ ] glue it', undefined],
    ['repeated', '- [ ] glue\n- [ ] glue', undefined],
    ['turned into code', '```\n- [ ] glue\n```', undefined],
  ])('a task that was %s', (_, later, result) => {
    expect(withTick(later, taskAt(TEXT, 3), true)).toBe(result);
  });

  test('a tick keeps a later edit of the next line, and stops at one of its own line', async () => {
    const { outbox, issue, id, repo, connect, texts, states } = await setUp();
    await outbox.add(issue, [tick(undefined, 3), tick(id, 3)]);
    repo.editIssue(1, { body: TEXT.replace('[ ] sand', '[x] sand well') });
    repo.editComment(id, TEXT.replace('glue', 'screw'));
    await connect();
    expect(repo.issue(1).body).toBe('Plan\n\n- [x] glue\n- [x] sand well\n\nEnd');
    expect(texts()).toEqual([TEXT.replace('glue', 'screw')]);
    expect(states()).toEqual(['sent', 'conflict']);
  });
});

describe('a comment on GitHub', () => {
  test('changes show on a stale copy the same before and after they are confirmed', async () => {
    const { outbox, issue, id, savedAt, connect, shown, overlay, texts } = await setUp();
    await outbox.add(issue, [edit(id, TEXT, `${TEXT}!`), tick(id, 4), heart(id, true)]);
    await outbox.add(issue, [tick(undefined, 3), heart(undefined, true)]);
    const body = `${TEXT.replace('[ ] sand', '[x] sand')}!`;
    const expectShown = () => {
      expect(shown()).toMatchObject([{ body, reactions: { heart: 1 } }]);
      expect(overlay().myReactions(issue, shown()[0], [], savedAt)).toEqual(['heart']);
      expect(overlay().issue(issue, savedAt)).toMatchObject({
        body: TEXT.replace('[ ] glue', '[x] glue'),
        reactions: { heart: 1 },
      });
    };
    expectShown();
    await connect();
    expectShown();
    expect(texts()).toEqual([body]);

    await outbox.add(issue, [deletion(id, body)]);
    expect(shown()).toEqual([]);
    await connect();
    expect([shown(), texts()]).toEqual([[], []]);
  });

  test('an edit merges with other lines, and asks about the same line', async () => {
    const { outbox, issue, id, repo, connect, texts } = await setUp();
    await outbox.add(issue, [edit(id, TEXT, TEXT.replace('Plan', 'Mine'))]);
    repo.editComment(id, TEXT.replace('Plan', 'Theirs').replace('End', 'Fin'));
    await connect();
    const [entry] = outbox.entries.value;
    expect(entry.state).toBe('conflict');
    await outbox.revise(entry.id, settle(entry, 'mine').change);
    await connect();
    expect(texts()).toEqual([TEXT.replace('Plan', 'Mine').replace('End', 'Fin')]);
  });

  test('an edit of a deleted comment is refused, and its text can be exported', async () => {
    const { outbox, issue, id, repo, connect } = await setUp();
    await outbox.add(issue, [edit(id, TEXT, 'Precious'), comment('Still goes')]);
    repo.deleteComment(id);
    await connect();
    expect(exportMarkdown(outbox.entries.value, [])).toMatch(
      new RegExp(`Comment edited[^]*#issuecomment-${id}[^]*no longer there[^]*Precious`),
    );
    expect(repo.comments(1)).toHaveLength(1);
  });

  test('a deletion waits for a decision if the comment was edited, and may be refused', async () => {
    const { outbox, issue, id, repo, github, connect, shown, texts, states } = await setUp();
    await outbox.add(issue, [deletion(id, TEXT)]);
    repo.editComment(id, 'Worth keeping');
    await connect();
    const [entry] = outbox.entries.value;
    expect([texts(), shown().length]).toEqual([['Worth keeping'], 1]);
    expect(settle(entry, 'theirs').done).toBe(true);

    repo.settings.archived = true;
    await outbox.revise(entry.id, settle(entry, 'mine').change);
    await connect();
    expect(states()).toEqual(['refused']);
    repo.settings.archived = false;
    github.fail('cut-after-write', { method: 'DELETE' });
    await outbox.retry(entry.id);
    await connect();
    expect([texts(), states()]).toEqual([[], ['sent']]);
  });

  test('a confirmed reaction does not hide those that others give after it', async () => {
    const { outbox, issue, id, repo, clock, connect, overlay, shown, readComments } = await setUp();
    await outbox.add(issue, [heart(id, true)]);
    await connect(MINUTE);
    repo.activity.react({ id }, OTHER_LOGIN, 'heart');
    const fresh = overlay().comments(issue, await readComments(1), clock.now());
    expect([shown(), fresh].map(([{ reactions }]) => reactions.heart)).toEqual([1, 2]);
  });

  test('taking a reaction back finds mine on a later page, and leaves the others', async () => {
    const { outbox, issue, id, repo, connect } = await setUp();
    for (let n = 0; n < 120; n++) repo.activity.react({ id }, `${OTHER_LOGIN}${n}`, 'heart');
    repo.activity.react({ id }, PRACTICE_LOGIN, 'heart');
    for (const given of [true, false]) {
      await outbox.add(issue, [heart(id, given)]);
      await connect();
    }
    expect(repo.activity.reactionsTo({ id }).map(({ author }) => author)).not.toContain(
      PRACTICE_LOGIN,
    );
    const counts = outbox.entries.value.map(({ receipt }) => receipt.comment.reactions.heart);
    expect(counts).toEqual([121, 120]);
  });
});

describe('a comment that GitHub has not confirmed', () => {
  async function withPending() {
    const world = await setUp();
    await world.outbox.add(world.issue, [comment('Tpyo')]);
    return { ...world, pending: world.shown()[1].id };
  }

  test('is reworded in place, so that the first wording is never sent', async () => {
    const { outbox, issue, pending, connect, texts, writes } = await withPending();
    await outbox.add(issue, [edit(pending, 'Tpyo', 'Typo')]);
    await connect();
    expect([texts(), writes()]).toEqual([[TEXT, 'Typo'], ['POST']]);
  });

  test('is deleted with what was done to it, and nothing is sent', async () => {
    const { outbox, issue, pending, connect, writes, states } = await withPending();
    await outbox.add(issue, [heart(pending, true), deletion(pending, 'Tpyo')]);
    await connect();
    expect([states(), writes()]).toEqual([[], []]);
    await expect(outbox.add(issue, [edit(pending, 'Tpyo', 'Typo')])).rejects.toThrow('discarded');
  });

  test('is not sent in place of a change that takes its id in the same instant', async () => {
    const { outbox, issue, id, connect, shown, texts } = await setUp();
    await outbox.add(issue, [comment('First')]);
    await outbox.add(issue, [comment('Second')]);
    await connect(0);
    // The sender now holds the second comment, and is waiting a second to post it.
    await outbox.add(issue, [deletion(shown().at(-1).id, 'Second')]);
    await outbox.add(issue, [tick(id, 3)]);
    await connect();
    expect(texts()).toEqual([TEXT.replace('[ ] glue', '[x] glue'), 'First']);
  });

  test('is edited after it arrives, if it may be on its way', async () => {
    const { outbox, issue, pending, github, connect, texts, writes, shown, overlay } =
      await withPending();
    github.fail('cut-after-write', { method: 'POST' });
    await connect(500);
    await outbox.add(issue, [edit(pending, 'Tpyo', 'Typo')]);
    await connect();
    expect([texts(), writes()]).toEqual([
      [TEXT, 'Typo'],
      ['POST', 'PATCH'],
    ]);
    expect(overlay().keyOf(shown()[1])).toBe(pending);
  });

  test('is removed from GitHub if it got there, even while lists hide it', async () => {
    const { outbox, issue, pending, github, repo, connect, texts, writes } = await withPending();
    repo.lag(3 * MINUTE);
    github.fail('cut-after-write', { method: 'POST' });
    await connect(500);
    await outbox.add(issue, [deletion(pending, 'Tpyo')]);
    await connect();
    expect([texts(), writes()]).toEqual([[TEXT], ['POST', 'DELETE']]);
  });
});

test('a tick or reaction that is taken back before it is tried sends nothing', async () => {
  const { outbox, issue, id, states } = await setUp();
  const untick = (line) => ({ ...tick(id, line), done: false });
  await outbox.add(issue, [tick(id, 3), heart(id, true), tick(id, 4), heart(undefined, true)]);
  await outbox.add(issue, [heart(id, false), untick(3)]);
  expect(outbox.entries.value.map(({ change }) => change)).toEqual([
    tick(id, 4),
    heart(undefined, true),
  ]);

  // This edit was made on the ticked text, so the tick must be sent before it.
  const ticked = TEXT.replace('[ ] sand', '[x] sand');
  await outbox.add(issue, [edit(id, ticked, `${ticked}!`), untick(4)]);
  expect(states()).toHaveLength(4);
});

test('an edit may not be empty or too long', async () => {
  const { outbox, issue, id } = await setUp();
  await expect(outbox.add(issue, [edit(id, TEXT, ' ')])).rejects.toThrow('Delete it instead');
  await expect(outbox.add(issue, [edit(id, TEXT, 'x'.repeat(65_536))])).rejects.toThrow('too long');
});

test('ticks and reactions are put into words', () => {
  expect([tick(undefined, 3), heart(7, false)].map(inWords)).toEqual([
    '“glue” ticked in the description',
    'Reaction “Heart” removed from a comment',
  ]);
});
