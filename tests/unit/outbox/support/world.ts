import { createPracticeGitHub } from '../../../../app/practice-github/practice-github.ts';
import { createGitHub } from '../../../../app/tracker/github/client.ts';
import { parseComments, parseIssue, parseUser } from '../../../../app/tracker/github/shapes.ts';
import { Outbox } from '../../../../app/tracker/outbox/outbox.ts';
import { Sender } from '../../../../app/tracker/outbox/sending/sender.ts';
import { memoryStore } from '../../../../app/tracker/outbox/storage/memory-store.ts';
import { PRACTICE_TOKEN } from '../../../../resources/practice-accounts.ts';
import { fetchFrom } from '../../../support/practice-fetch.ts';
import { virtualClock } from './virtual-clock.ts';

const API = 'https://github.invalid';
export const REPO = 'practice/things';

export const label = (name) => ({ name, color: null, description: null });
export const comment = (body) => ({ kind: 'comment', body });
export function newIssue(title, fields = {}) {
  return { kind: 'create', repo: REPO, title, body: '', labels: [], assignees: [], ...fields };
}

/** A practice GitHub with one repository, and one device's storage, on a virtual clock. */
export async function createWorld(settings = {}) {
  const clock = virtualClock();
  const github = createPracticeGitHub({ origin: API, issues: [], now: clock.now });
  const repo = github.addRepository(REPO, settings);
  const store = memoryStore();

  /** Reads from the server with no faults in the way, and leaves no trace in its log. */
  async function read(path) {
    const reply = await github.handle({
      method: 'GET',
      url: new URL(API + path),
      headers: { authorization: `token ${PRACTICE_TOKEN}` },
      body: Buffer.alloc(0),
    });
    github.requests.pop();
    return JSON.parse(reply.body);
  }
  const author = parseUser(await read('/user'));
  const readIssue = async (number) => parseIssue(await read(`/repos/${REPO}/issues/${number}`));
  const readComments = async (number) =>
    parseComments(await read(`/repos/${REPO}/issues/${number}/comments`));
  const addIssue = (fields = {}) => readIssue(repo.addIssue({ title: 'Old', ...fields }).number);

  /** The real engine, wired as the page wires it. `parts` replaces what it stands on. */
  function openTab({ token = PRACTICE_TOKEN, onCommit, ...parts } = {}) {
    const { fetch = fetchFrom(github.handle), exclusively = (work) => work() } = parts;
    const outbox = new Outbox({
      store: parts.store ?? store,
      author,
      now: clock.now,
      onCommit(of) {
        if (of === 'user') sender.sendNow();
        onCommit?.(of);
      },
    });
    const stop = new AbortController();
    const sender = new Sender({
      outbox,
      clock: parts.clock ?? clock,
      github: createGitHub({ apiUrl: API, token, fetch, now: clock.now }),
      exclusively,
      signal: stop.signal,
    });
    sender.sendNow();
    return { outbox, sender, close: () => stop.abort() };
  }

  return { clock, github, repo, store, author, read, readIssue, readComments, addIssue, openTab };
}
