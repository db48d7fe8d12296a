import { signal } from '@preact/signals-core';
import type { Session } from '../../account/session.ts';
import { NO_REPO_NAME, parseRepoName, sameName } from '../../github/names.ts';
import type { Receipt } from '../../outbox/entry.ts';
import type { Facets } from '../../search/issue-index.ts';
import type { StateFilter } from '../types.ts';
import { keptName, openDatabase, type Database } from './database.ts';
import type { Edit } from './edit.ts';
import type { startWorker, WorkerCalls } from './worker-client.ts';
import { ListReader } from './list-reader.ts';
import { explain, KeptError, problemOf, STORAGE_CLOSED } from './problems.ts';
import { readThread, withCurrentName } from './reads.ts';
import { Scheduler } from './scheduler.ts';
import type { KeptRepository, SearchOptions, SearchResults, Thread } from './types.ts';
import { UpdatedReader } from './updated-reader.ts';

/** How often, at most, progress reaches the page. */
const RELOAD_DELAY_MS = 200;
const PLAIN_LIST = /^\s*(?:is:issue\s+)?(?:is|state):(open|closed)(?:\s+is:issue)?\s*$/;
const LATEST_UPDATED = /^\s*(?:is:(open|closed)\s+)?sort:updated(?:-desc)?\s*$/;

/**
 * One account's kept repositories, for a page. Plain lists and single issues are read here, and
 * the Web Worker starts only for a sync or a search. Errors have messages for the user.
 */
export class KeptRepositories {
  /** Replaced on any change, in any tab. Empty until `ready`. */
  readonly list = signal<readonly KeptRepository[]>([]);
  /** Why nothing can be kept or read, if so. */
  readonly unavailable = signal<string | null>(null);
  /** Never rejects. */
  readonly ready: Promise<void>;
  readonly #session: Session;
  readonly #database: Promise<Database>;
  readonly #channel: BroadcastChannel;
  readonly #scheduler = new Scheduler(
    (id, options) => this.#call((api) => api.sync(id, options)),
    () => this.#reload(),
  );
  readonly #lists = new ListReader();
  readonly #updated = new UpdatedReader();
  #startWorker?: typeof startWorker;
  #worker?: WorkerCalls;
  #reloadTimer?: ReturnType<typeof setTimeout>;
  readonly #closing = new AbortController();

  constructor(session: Session) {
    this.#session = session;
    this.#database = openDatabase(session, () => {
      this.close();
      this.unavailable.value = STORAGE_CLOSED.message;
      this.list.value = [];
    });
    this.#channel = new BroadcastChannel(keptName(session));
    this.#channel.onmessage = () =>
      (this.#reloadTimer ??= setTimeout(() => void this.#reload(), RELOAD_DELAY_MS));
    this.ready = this.#reload();
  }

  /** By its name in any letter case, or a name that it had before. */
  find(repo: string): KeptRepository | undefined {
    const list = this.list.value;
    return (
      list.find((kept) => sameName(kept.repo, repo)) ??
      list.find(({ formerNames }) => formerNames.some((former) => sameName(former, repo)))
    );
  }

  /** Starts or resumes a copy, given a name or any URL of it. Resolves once it is under way. */
  async keep(text: string): Promise<KeptRepository> {
    const repo = parseRepoName(text);
    if (!repo) throw new Error(NO_REPO_NAME);
    const id = await this.#call((api) => api.add(repo));
    void this.#scheduler.request(id, { justRead: true });
    await this.#reload();
    return this.#require(repo);
  }

  /** Syncs one repository, or all of them, unless stopped. A failure becomes its `problem`. */
  async refresh(repo?: string, { thorough = false } = {}): Promise<void> {
    await this.ready;
    const chosen = repo === undefined ? this.list.value : [this.find(repo)];
    const ids = chosen.flatMap((kept) => (kept && kept.state !== 'stopped' ? kept.id : []));
    await Promise.all(ids.map((id) => this.#scheduler.request(id, { thorough })));
  }

  /** Asks GitHub about one issue, which finds a deleted comment or issue at once. */
  async recheck(repo: string, number: number): Promise<void> {
    const { id, state, progress, syncedAt } = await this.#require(repo);
    // It would wait its turn behind a long sync, or be halted like one.
    if (state === 'stopped' || progress || syncedAt === null) {
      throw new Error(`The copy of ${repo} has a sync to finish first.`);
    }
    await this.#call((api) => api.recheck(id, number));
    await this.#reload();
  }

  /** What is saved stays readable, and `keep` carries on from there. */
  stop(repo: string): Promise<void> {
    return this.#write(repo, ({ kept }) =>
      Object.assign(kept, { state: 'stopped', problem: null }),
    );
  }

  remove(repo: string): Promise<void> {
    return this.#write(repo, 'remove');
  }

  /** Stores what GitHub has just confirmed. Does nothing if the repository is not kept. */
  saveReceipt(receipt: Receipt): Promise<void> {
    return this.#write(receipt.issue.repo, (edit) => edit.saveReceipt(receipt));
  }

  async search(repo: string, query: string, rows: SearchOptions): Promise<SearchResults> {
    const kept = await this.#require(repo);
    const state = PLAIN_LIST.exec(query)?.[1] as 'open' | 'closed' | undefined;
    if (state) return this.#lists.read(await this.#database, kept.id, state, rows);
    const [isByUpdate, within = 'all'] = LATEST_UPDATED.exec(query) ?? [];
    if (isByUpdate) {
      return this.#updated.read(await this.#database, kept.id, within as StateFilter, rows);
    }
    return this.#call((api) => api.search(kept, query, rows));
  }

  /** This finds a pull request too, but without `comments`, because those are not kept. */
  async issue(repo: string, number: number): Promise<Partial<Thread> | undefined> {
    await this.ready;
    const kept = this.find(repo);
    if (!kept) return undefined;
    const database = await this.#database;
    const thread = await readThread(database, kept.id, number);
    const issue = thread?.issue ?? (await database.get('pulls', [kept.id, number]));
    return issue && { issue: withCurrentName(kept, issue), comments: thread?.comments };
  }

  /** The labels and assignees in use. It loads the search index, so later searches are quick. */
  async facets(repo: string): Promise<Facets> {
    const kept = await this.#require(repo);
    return this.#call((api) => api.facets(kept));
  }

  close(): void {
    this.#closing.abort(STORAGE_CLOSED);
    this.#scheduler.cancelTimers();
    this.#channel.close();
    this.#database.then(
      (database) => database.close(),
      () => undefined,
    );
  }

  get #closed(): boolean {
    return this.#closing.signal.aborted;
  }

  async #require(repo: string): Promise<KeptRepository> {
    await this.ready;
    const kept = this.find(repo);
    if (!kept) throw new Error(this.unavailable.value ?? `${repo} is not kept offline.`);
    return kept;
  }

  async #write(repo: string, change: 'remove' | ((edit: Edit) => unknown)): Promise<void> {
    await this.ready;
    const kept = this.find(repo);
    if (!kept) return;
    const { editKept, removeKept, Halted } = await import('./edit.ts');
    const database = await this.#database;
    try {
      if (change === 'remove') await removeKept(database, kept.id);
      else await editKept(database, kept.id, change);
    } catch (error) {
      if (!(error instanceof Halted)) explain(error);
    }
    if (!this.#closed) this.#channel.postMessage(null);
    await this.#reload();
  }

  async #call<T>(use: (worker: WorkerCalls) => Promise<T>): Promise<T> {
    await this.ready;
    // Even a loaded module takes a task to import, and a keystroke would wait a frame for it.
    this.#startWorker ??= (await import('./worker-client.ts')).startWorker;
    if (this.#closed) throw STORAGE_CLOSED;
    if (this.unavailable.value) throw new KeptError('storage', this.unavailable.value);
    if (!this.#worker || this.#worker.$closed) {
      this.#worker = this.#startWorker(this.#session, this.#closing.signal);
    }
    return use(this.#worker);
  }

  async #reload(): Promise<void> {
    clearTimeout(this.#reloadTimer);
    this.#reloadTimer = undefined;
    try {
      const saved = await (await this.#database).getAll('repositories');
      if (this.#closed) return;
      for (const { id, state } of this.list.value) {
        const halted = (saved.find((kept) => kept.id === id)?.state ?? 'stopped') === 'stopped';
        if (halted && state === 'syncing') void this.#worker?.cancel(id).catch(() => undefined);
      }
      this.unavailable.value = null;
      this.list.value = this.#scheduler.review(saved);
    } catch (error) {
      if (!this.#closed) this.unavailable.value = problemOf(error).message;
    }
  }
}
