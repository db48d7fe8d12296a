import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Searcher } from '../../app/tracker/issues/kept/searcher.ts';
import { keptStore } from '../support/kept-store.ts';

const FAULTS = ['cut', 'cut-mid-body', 'server-error', 'portal', 'secondary-limit'];

/** What can happen between any two requests. Each takes the store and a random number. */
const VISIBLE = {
  wait: ({ clock }, n) => (clock.now += 1000 * (1 + (n % 3))),
  open: ({ remote }, n) => remote.addIssue({ title: `needle ${n}`, pullRequest: n % 5 === 0 }),
  retitle: onIssue((remote, { number }, n) => remote.editIssue(number, { title: `needle ${n}` })),
  toggle: onIssue((remote, { number, state }) =>
    remote.editIssue(number, { state: state === 'open' ? 'closed' : 'open' }),
  ),
  relabelMany: ({ remote }, n) => {
    for (const { number } of remote.issues().filter(({ number }) => (number + n) % 3))
      remote.editIssue(number, { labels: [`label ${n}`] });
  },
  comment: onIssue((remote, { number }, n) => remote.addComment(number, { body: `needle ${n}` })),
  editComment: onComment((remote, { id }, n) => remote.editComment(id, `edited ${n}`)),
  rename: ({ remote }, n) => remote.rename(`made/up-${n}`),
  fault: ({ github }, n) => github.fail(FAULTS[n % FAULTS.length]),
};
const TRACELESS = {
  deleteIssue: onIssue((remote, { number }) => remote.deleteIssue(number)),
  deleteComment: onComment((remote, { id }) => remote.deleteComment(id)),
  transferOut: ({ remote, other }, n) =>
    onIssue((_, { number }) => remote.transferIssue(number, other))({ remote }, n),
  transferIn: ({ remote, other }, n) =>
    onIssue((_, { number }) => other.transferIssue(number, remote))({ remote: other }, n),
  lag: ({ remote }, n) => (n % 2 ? remote.lag() : remote.catchUp()),
};

function onIssue(change) {
  return ({ remote }, n) =>
    remote.issues().length > 0 && change(remote, remote.issues()[n % remote.issues().length], n);
}

function onComment(change) {
  return ({ remote }, n) =>
    remote.comments().length > 0 &&
    change(remote, remote.comments()[n % remote.comments().length], n);
}

function convergence(events, lastSync) {
  const event = fc.tuple(fc.constantFrom(...Object.keys(events)), fc.nat(999));
  const schedule = fc.array(fc.array(event, { maxLength: 3 }), {
    minLength: 5,
    maxLength: 30,
    size: 'max',
  });
  return fc.asyncProperty(fc.nat(), fc.nat(14), schedule, async (seed, issues, steps) => {
    const store = await keptStore(
      { issues, seed, commentsPerIssue: 1, pullRequests: 0.2, bodies: ['hay'] },
      { pageSize: 4 },
    );
    const { github, remote, clock, hooks, sync, kept } = store;
    const other = github.addRepository('else/where', { issues: 3, bodies: ['straw'] });
    const searcher = new Searcher(store.database, null);
    const search = async () =>
      (await searcher.search(await kept(), 'needle', { offset: 0, limit: 999 })).issues;
    const pending = [...steps];
    hooks.beforeRequest = () => {
      for (const [name, n] of pending.shift() ?? []) events[name]({ ...store, other }, n);
    };
    while (pending.length > 0) {
      await sync();
      await search();
      clock.now = Math.max(clock.now, (await kept()).problem?.retryAt ?? 0);
    }
    github.clearFaults();
    remote.catchUp();

    await sync(lastSync);

    await store.expectInStep();
    const withNeedle = (await store.threads()).filter((thread) =>
      JSON.stringify(thread).includes('needle'),
    );
    expect((await search()).map(({ number }) => number).sort()).toEqual(
      withNeedle.map(({ issue }) => issue.number).sort(),
    );
  });
}

const runs = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) };

test('under random edits and faults, one quiet refresh reaches the state on the server', async () => {
  // Issues change twice within the one second that the sync is paging through.
  const crowded = [
    [],
    [],
    [['retitle', 0]],
    [],
    [],
    [['relabelMany', 4]],
    [
      ['open', 0],
      ['relabelMany', 0],
    ],
    [['wait', 0]],
    [['open', 0]],
    ...Array(5).fill([]),
  ];
  await fc.assert(convergence(VISIBLE, {}), { ...runs, examples: [[0, 12, crowded]] });
});

test('with deletions, transfers and lagging lists too, one thorough sync does', async () => {
  await fc.assert(convergence({ ...VISIBLE, ...TRACELESS }, { thorough: true }), runs);
});
