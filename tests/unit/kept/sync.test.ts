import { describe, expect, test } from 'vitest';
import { editKept } from '../../../app/tracker/issues/kept/edit.ts';
import { PRACTICE_LOGIN } from '../../../resources/practice-accounts.ts';
import { keptStore } from '../../support/kept-store.ts';

const DAY = 24 * 3_600_000;

/** Forty issues in pages of ten, already copied. */
async function synced(options = {}) {
  const store = await keptStore({ issues: 40, pullRequests: 0.1 }, { pageSize: 10, ...options });
  await store.sync();
  store.clock.now += 60_000;
  const issues = store.remote.issues().filter(({ pullRequest }) => !pullRequest);
  const oldest = (state) =>
    issues
      .filter((issue) => issue.state === state && store.remote.comments(issue.number).length > 0)
      .toSorted((a, b) => a.updatedAt - b.updatedAt)[0].number;
  return { ...store, oldest };
}

describe('requests', () => {
  test('a first sync takes one for each 100 items plus a few, and a refresh three', async () => {
    const { remote, sync, clock, github, expectInStep } = await keptStore({
      issues: 600,
      pullRequests: 0.2,
    });
    const pages = Math.ceil((600 + remote.comments().length) / 100);
    expect(await sync({ justRead: true })).toBeLessThanOrEqual(pages + 5);
    await expectInStep();

    expect(await sync()).toBe(3);
    expect(github.requests.slice(-3).map(({ status }) => status)).toEqual([304, 304, 304]);

    clock.now += 60_000;
    remote.addComment(remote.addIssue({ title: 'New' }).number, { body: 'First' });
    remote.addIssue({ title: 'A pull request', pullRequest: true });
    for (let number = 1; number <= 20; number++) remote.editIssue(number, { state: 'closed' });
    remote.editComment(remote.comments()[0].id, 'Edited');
    expect(await sync()).toBe(3);
    await expectInStep();
  });

  test('hundreds of issues with one date cost no more', async () => {
    const { remote, sync, clock, expectInStep } = await keptStore({});
    for (let count = 0; count < 450; count++)
      remote.addIssue({ title: 'Imported', createdAt: clock.now - 9 * DAY });
    expect(await sync()).toBeLessThanOrEqual(5 + 3);
    remote.editIssue(7, { title: 'Changed' });
    expect(await sync()).toBe(3);
    await expectInStep();
  });
});

describe('interruptions', () => {
  test.each(['cut', 'cut-mid-body', 'server-error', 'portal'])(
    'after %s it carries on where it stopped',
    async (fault) => {
      const whole = await (await keptStore({ issues: 40 }, { pageSize: 10 })).sync();
      const { github, sync, kept, expectInStep } = await keptStore(
        { issues: 40 },
        { pageSize: 10 },
      );
      github.fail(fault, { skip: 4 });
      const before = await sync();
      expect(await kept()).toMatchObject({
        state: 'paused',
        syncedAt: null,
        problem: { kind: 'connection' },
        progress: { phase: 'issues' },
      });
      // The failed request, the repository, and a look at what changed in between.
      expect(before + (await sync())).toBe(whole + 3);
      await expectInStep();
    },
  );

  test('it asks nothing until a rate limit lifts', async () => {
    const { github, sync, kept, clock, expectInStep } = await keptStore(
      { issues: 40 },
      { pageSize: 10 },
    );
    github.fail('secondary-limit', { skip: 3, retryAfter: 90 });
    await sync();
    expect((await kept()).problem).toMatchObject({
      kind: 'rate-limit',
      retryAt: clock.now + 90_000,
    });
    expect(await sync()).toBe(0);
    clock.now += 90_000;
    await sync();
    await expectInStep();
  });

  test("it leaves the last of the quota for the user's own work", async () => {
    const { github, sync, kept } = await keptStore({ issues: 40 }, { pageSize: 10 });
    github.setRemaining(PRACTICE_LOGIN, 103);
    expect(await sync()).toBeLessThanOrEqual(5);
    expect((await kept()).problem.message).toMatch(/nearly used up/);
  });

  test('above the limit it says so, and keeps whole pages', async () => {
    const { sync, kept, threads } = await keptStore(
      { issues: 40 },
      { pageSize: 10, maxIssues: 25 },
    );
    await sync();
    const { problem, open, closed } = await kept();
    expect(problem).toMatchObject({
      kind: 'too-large',
      message: expect.stringContaining('more than 25'),
    });
    expect([open + closed, (await threads()).length]).toEqual([20, 20]);
  });
});

describe('a list on which GitHub times out', () => {
  const timeOut = (github, path) =>
    github.fail('server-error', { path, status: 502, times: Infinity });
  const failedSizes = ({ requests }) =>
    requests.filter(({ status }) => status === 502).map(({ query }) => query.get('per_page'));

  test.each(['issues', 'comments'])('is read in smaller pages: %s', async (list) => {
    const { github, sync, clock, expectInStep } = await keptStore({ issues: 70 });
    const fault = timeOut(github, new RegExp(`/${list}\\?.*per_page=100`));
    await sync();
    await expectInStep();
    expect(await sync()).toBe(3);
    expect(failedSizes(github)).toEqual(['100']);

    fault.clear();
    clock.now += DAY;
    await sync();
    const sizes = github.requests.slice(-2).map(({ query }) => query.get('per_page'));
    expect(sizes).toEqual(['100', '100']);
  });

  test('gives way to reading the comments issue by issue', async () => {
    const { github, remote, sync, clock, expectInStep } = await keptStore({ issues: 15 });
    timeOut(github, '/issues/comments');
    await sync();
    await expectInStep();
    expect(failedSizes(github)).toEqual(['100', '30', '10']);

    clock.now += 60_000;
    const [{ id, issueNumber }] = remote.comments();
    remote.editComment(id, 'Edited');
    remote.editIssue(issueNumber, { title: 'Changed' });
    remote.addComment(remote.addIssue({ title: 'New' }).number, { body: 'First' });
    expect(await sync()).toBeLessThanOrEqual(3 + 2 * 2);
    await expectInStep();
  });
});

test('an issue that counts more comments than are listed is asked about once', async () => {
  const { remote, oldest, sync, syncer, id, clock, expectInStep } = await synced();
  const number = oldest('open');
  remote.editIssue(number, { unlistedComments: 1 });
  await sync();
  expect(await sync()).toBe(3);

  remote.deleteComment(remote.comments(number).at(-1).id);
  clock.now += 2 * DAY;
  await syncer().recheck(id, number);
  await expectInStep();
});

describe('things that leave without a trace', () => {
  test('a refresh finds an old open issue that was deleted or transferred', async () => {
    const { github, remote, oldest, sync, expectInStep } = await synced();
    remote.deleteIssue(oldest('open'));
    remote.transferIssue(oldest('open'), github.addRepository('else/where'));
    await sync();
    await expectInStep();
    expect(await sync()).toBe(3);
  });

  test('a refresh finds a recent comment and a recent closed issue that were deleted', async () => {
    const { remote, oldest, sync, expectInStep } = await synced();
    const comment = remote.addComment(oldest('open'), { body: 'Spam' });
    const { number } = remote.addIssue({ title: 'Spam', state: 'closed' });
    await sync();
    remote.deleteComment(comment.id);
    remote.deleteIssue(number);
    await sync();
    await expectInStep();
  });

  test.each(['a thorough sync', 'the weekly sweep', 'a recheck'])(
    '%s finds old closed issues and old comments',
    async (how) => {
      const { remote, oldest, sync, syncer, id, clock, expectInStep } = await synced();
      const numbers = [oldest('closed'), oldest('open')];
      remote.deleteIssue(numbers[0]);
      remote.deleteComment(remote.comments(numbers[1])[0].id);
      if (how === 'the weekly sweep') clock.now += 7 * DAY;
      if (how === 'a recheck') for (const number of numbers) await syncer().recheck(id, number);
      else await sync({ thorough: how === 'a thorough sync' });
      await expectInStep();
    },
  );

  test('a renamed label changes on every issue', async () => {
    const { remote, sync, expectInStep } = await synced();
    remote.renameLabel('bug', 'defect');
    await sync();
    await expectInStep();
  });

  test('a renamed repository is followed, even when another takes its name', async () => {
    const { github, remote, sync, kept, expectInStep } = await synced();
    remote.rename('made/over');
    github.addRepository('made/up', { issues: 3 });
    await sync();
    await expectInStep();
    expect((await kept()).formerNames).toContain('made/up');
  });

  test.each([{ private: true, collaborators: [] }, { hasIssues: false }])(
    'nothing is removed when the repository becomes %j',
    async (settings) => {
      const { remote, oldest, sync, syncer, id, kept, threads } = await synced();
      const before = await threads();
      Object.assign(remote.settings, settings);
      await sync();
      await expect(syncer().recheck(id, oldest('open'))).rejects.toThrow();
      expect((await kept()).problem.kind).toBe('refused');
      expect(await threads()).toEqual(before);
    },
  );
});

test('a lagging list does not undo a confirmed write', async () => {
  const { remote, database, id, sync, threads, clock } = await synced();
  const [{ issue }] = await threads();
  remote.editIssue(30, { title: 'Visible' });
  clock.now += 1000;
  remote.lag();
  const { number } = remote.addIssue({ title: 'Mine' });
  remote.editIssue(issue.number, { title: 'Renamed' });
  const updatedAt = '2026-03-01T12:01:01Z';
  const issues = [
    { ...issue, title: 'Renamed', updatedAt },
    { ...issue, number, title: 'Mine', commentCount: 0, updatedAt },
  ];
  await editKept(database, id, (edit) => edit.saveIssues(issues));

  await sync({ thorough: true });

  const titles = (await threads()).map(({ issue }) => issue.title);
  expect([titles[0], titles.at(-1)]).toEqual(['Renamed', 'Mine']);
});
