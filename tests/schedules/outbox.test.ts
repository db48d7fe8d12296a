import { expect, test } from 'vitest';
import { Random } from '../../app/practice-github/random.ts';
import { isParked, isUnsent } from '../../app/tracker/outbox/entry.ts';
import { PRACTICE_LOGIN } from '../../resources/practice-accounts.ts';
import { openBrowser } from '../unit/outbox/support/browser.ts';
import { createColleague } from '../unit/outbox/support/colleague.ts';
import { bodyFor, firstLine, lastLine, nameOf } from '../unit/outbox/support/posts.ts';
import { FAULT_NAMES, unreliableFetch } from '../unit/outbox/support/unreliable-network.ts';
import { createUser } from '../unit/outbox/support/user.ts';
import { createWitness } from '../unit/outbox/support/witness.ts';
import { createWorld } from '../unit/outbox/support/world.ts';

// OUTBOX_SEED=417 OUTBOX_SCHEDULES=1 replays one schedule.
const FIRST_SEED = Number(process.env.OUTBOX_SEED ?? 1);
const SCHEDULES = Number(process.env.OUTBOX_SCHEDULES ?? 1000);

/** Other changes may pass a refused edit, so its field keeps its order in a lane of its own. */
function lanesApartFrom(refusedEffects) {
  const fieldOf = (effect) => effect.split(' ')[0];
  const apart = refusedEffects.map(fieldOf);
  return (effects) => [
    effects.filter((effect) => !apart.includes(fieldOf(effect))),
    ...apart.map((field) => effects.filter((effect) => fieldOf(effect) === field)),
  ];
}

async function runSchedule(seed, count) {
  const random = new Random(seed);
  const world = await createWorld();
  const { clock, repo, store, github } = world;
  const subjects = [];
  for (const name of ['a', 'b'].slice(random.below(2))) {
    const { number } = repo.addIssue({ title: 'Old', body: bodyFor(name) });
    repo.addComment(number, { body: bodyFor(`old${name}`), author: PRACTICE_LOGIN });
    const [saved, comments] = [await world.readIssue(number), await world.readComments(number)];
    subjects.push({ name, number, saved, comments, intended: [] });
  }
  const lag = random.pick([0, 0, 3000, 20_000, 90_000]);
  repo.lag(lag);
  let faultRate = random.pick([0.2, 0.4, 0.6]);
  let crashRate = random.pick([0, 0.01, 0.04]);

  const witness = createWitness(world);
  const rate = () => faultRate;
  const network = unreliableFetch({ serve: witness.serve, clock, random, rate, count });
  const blindResends = [];
  const writeTimes = [];
  const fetch = (url, init) => {
    if (init.method === 'POST' && witness.couldHaveFound(init.body, lag)) blindResends.push(url);
    if (init.method !== 'GET') writeTimes.push(clock.now());
    return network(url, init);
  };
  const user = createUser({ world, random, subjects, witness, count });
  const colleague = createColleague({ world, random, witness });
  const browser = openBrowser({ world, fetch, random, crashRate: () => crashRate, count });

  for (let steps = 4 + random.below(9); steps > 0; steps--) {
    const { create, change, tend } = user;
    const tab = browser.anyTab();
    if (tab) await random.pick([create, change, change, change, change, tend])(tab.outbox);
    if (random.chance(0.4)) colleague.act();
    if (random.chance(0.3)) browser.anyTab()?.sender.sendNow();
    await clock.run(random.pick([0, 200, 1500, 8000]));
  }
  await clock.run(random.below(30_000));

  // The storm ends, the user answers what is asked, and time passes until nothing moves.
  faultRate = crashRate = 0;
  for (let round = 0; round < 30; round++) {
    await clock.run(60 * 60_000);
    if (!(await store.entries()).some(isParked)) break;
    await user.tend(browser.anyTab().outbox);
  }

  const isDuplicate = ({ stateReason }) => stateReason === 'duplicate';
  expect((await store.entries()).filter(isUnsent), 'left in the outbox').toEqual([]);
  for (const { name, intended } of subjects) {
    const copies = repo.issues().filter((issue) => nameOf(issue) === name);
    const [original, ...doubles] = copies.filter((issue) => !isDuplicate(issue));
    expect(original, `issue ${name} was lost`).toBeDefined();
    expect(doubles, `issue ${name} was doubled`).toEqual([]);
    const refused = intended.filter(({ wasRefusedEdit }) => wasRefusedEdit);
    const inLanes = lanesApartFrom(refused.map(({ effect }) => effect));
    expect(inLanes(witness.historyOf(original.number)), `what happened to issue ${name}`).toEqual(
      inLanes(intended.map(({ effect }) => effect)),
    );
    if (copies.length > 1) count('duplicate issue');
  }
  expect(blindResends, 'sent again without looking').toEqual([]);
  const hurried = writeTimes.filter((time, index) => time - writeTimes[index - 1] < 1000);
  expect(hurried, 'writes less than a second apart').toEqual([]);
  const overwritten = witness.effects
    .filter(({ effect, before }) => effect.startsWith('title') && before.title.startsWith('theirs'))
    .filter(({ before }) => !user.seen.has(before.title));
  const editedOver = witness.effects.filter(({ effect }) => /^old\w e\d/.test(effect));
  const goneUnseen = [
    ...editedOver.map(({ before }) => firstLine(before)),
    ...witness.deleted.map(lastLine),
  ].filter((line) => /^(theirs|over) /.test(line) && !user.seen.has(line));
  const undeleted = repo
    .comments()
    .filter((one) => one.author === PRACTICE_LOGIN && user.deletedNames.includes(nameOf(one)));
  expect(undeleted, 'deleted, but still there').toEqual([]);
  expect(
    [...overwritten, ...goneUnseen, ...colleague.lostWork()],
    'the colleague’s lost work',
  ).toEqual([]);
  expect(user.reverted, 'shown without the user’s change').toEqual([]);
  const writes = github.requests.filter(({ method }) => method !== 'GET');
  const byOthers = writes.filter(({ login }) => login !== PRACTICE_LOGIN);
  expect(byOthers, 'sent as someone else').toEqual([]);
  if (witness.deleted.some((one) => !user.deletedNames.includes(nameOf(one))))
    count('duplicate comment');
}

async function runSchedules(first, total, count) {
  for (let seed = first; seed < first + total; seed++) {
    await runSchedule(seed, count).catch((error) => {
      error.message = `Seed ${seed}: ${error.message}`;
      throw error;
    });
  }
}

test(
  'no write is lost, doubled, out of order or made over someone else’s',
  { timeout: 600 * Math.max(SCHEDULES, 100) },
  async () => {
    const seen = {};
    const count = (event) => (seen[event] = (seen[event] ?? 0) + 1);
    await runSchedules(FIRST_SEED, SCHEDULES, count);

    // Schedules in which nothing went wrong would prove nothing.
    const events = [
      'crash',
      'duplicate issue',
      'duplicate comment',
      'rewording',
      'conflict over the title',
    ];
    const postEvents = [
      'conflict over the comment-edit',
      'conflict over the comment-delete',
      'taken back',
      'task, description',
      'reaction, description',
      ...['comment-edit', 'comment-delete', 'task', 'reaction'].flatMap((kind) =>
        ['waiting', 'on its way', 'sent'].map((state) => `${kind}, ${state}`),
      ),
    ];
    const expectOneIn = (schedules) => (event) =>
      expect(seen[event] ?? 0, event).toBeGreaterThanOrEqual(Math.floor(SCHEDULES / schedules));
    [...FAULT_NAMES, ...events].forEach(expectOneIn(100));
    postEvents.forEach(expectOneIn(200));
    expect(seen, 'edits to different lines merge').not.toHaveProperty('conflict over the body');
    expect(seen, 'a tick passes edits to other lines').not.toHaveProperty('conflict over the task');
  },
);
