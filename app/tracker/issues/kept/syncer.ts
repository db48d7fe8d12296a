import { createGitHub, type GitHubOptions } from '../../github/client.ts';
import { isFailure } from '../../github/failure.ts';
import type { Database } from './database.ts';
import { editKept, Halted } from './edit.ts';
import { problemOf } from './problems.ts';
import { newPlan } from './sync/plan.ts';
import { Remote } from './sync/remote.ts';
import { recheckIssue } from './sync/repair.ts';
import { describeKept, requireIssues, Run } from './sync/run.ts';
import { synchronise, type SyncOptions } from './sync/sync.ts';
import { MAX_KEPT_ISSUES, type KeptProblem, type KeptRepository } from './types.ts';

export interface SyncerOptions extends Omit<GitHubOptions, 'signal'> {
  database: Database;
  /** Runs the task once no other tab is syncing that repository. */
  exclusively<T>(id: number, signal: AbortSignal, task: () => Promise<T>): Promise<T>;
  onSaved(): void;
  maxIssues?: number;
  pageSize?: number;
}

/** All that the kept repositories ask of GitHub. */
export class Syncer {
  readonly #options: SyncerOptions;
  readonly #now: () => number;
  readonly #cancels = new Map<number, AbortController>();

  constructor(options: SyncerOptions) {
    this.#options = options;
    this.#now = options.now ?? Date.now;
  }

  /** Looks a repository up and marks it as wanted, whether it is new, stopped or paused. */
  async add(repo: string): Promise<number> {
    const answer = await new Remote(createGitHub(this.#options)).repository(repo);
    requireIssues(answer.repository);
    const { id } = answer.repository;
    const transaction = this.#options.database.transaction(['repositories', 'plans'], 'readwrite');
    const [repositories, plans] = [
      transaction.objectStore('repositories'),
      transaction.objectStore('plans'),
    ];
    const kept: KeptRepository = (await repositories.get(id)) ?? {
      ...answer.repository,
      ...{ state: 'syncing', problem: null, progress: null, syncedAt: null, keptAt: this.#now() },
      ...{ formerNames: [], open: 0, closed: 0, comments: 0, bytes: 0, revision: 0 },
    };
    const plan = (await plans.get(id)) ?? newPlan(this.#now());
    Object.assign(kept, {
      state: 'syncing',
      problem: null,
      formerNames: [...kept.formerNames, repo],
    });
    describeKept({ kept, plan }, answer);
    await Promise.all([repositories.put(kept), plans.put(plan, id), transaction.done]);
    this.#options.onSaved();
    return id;
  }

  /** Resolves with a problem only if storage refused to record it, so that no tab could show it. */
  async sync(id: number, options: SyncOptions = {}): Promise<KeptProblem | null> {
    const unsaved = await this.#withRun(id, async (run) => {
      const { state, problem } = run.kept;
      const waiting = (problem?.retryAt ?? 0) > run.startedAt;
      if (waiting || (options.takeOver && state !== 'syncing')) return null;
      try {
        await run.save(({ kept }) => Object.assign(kept, { state: 'syncing', problem: null }));
        await synchronise(run, options);
        return null;
      } catch (error) {
        if (isHalt(error)) throw error;
        return this.#pause(run, problemOf(error));
      }
    });
    return unsaved ?? null;
  }

  async recheck(id: number, number: number): Promise<void> {
    await this.#withRun(id, async (run) => {
      // A 404 means that the issue has gone only if its repository can still be read.
      await run.readRepository();
      await recheckIssue(run, number);
    });
  }

  /** Abandons the request in flight. What really stops a sync, in any tab, is the saved state. */
  cancel(id: number): void {
    this.#cancels.get(id)?.abort();
    this.#cancels.delete(id);
  }

  async #pause(run: Run, problem: KeptProblem): Promise<KeptProblem | null> {
    try {
      await editKept(run.database, run.kept.id, ({ kept }) => {
        if (kept.state === 'syncing') Object.assign(kept, { state: 'paused', problem });
      });
      this.#options.onSaved();
      return null;
    } catch (error) {
      return isHalt(error) ? null : problem;
    }
  }

  async #withRun<T>(id: number, task: (run: Run) => Promise<T>): Promise<T | undefined> {
    const cancel = this.#cancels.get(id) ?? new AbortController();
    this.#cancels.set(id, cancel);
    const { signal } = cancel;
    const { database, pageSize, maxIssues = MAX_KEPT_ISSUES, onSaved } = this.#options;
    const remote = new Remote(createGitHub({ ...this.#options, signal }), pageSize);
    try {
      return await this.#options.exclusively(id, signal, async () => {
        const [kept, plan] = await Promise.all([
          database.get('repositories', id),
          database.get('plans', id),
        ]);
        if (!kept || !plan) return undefined;
        return task(new Run({ database, remote, now: this.#now, maxIssues, onSaved }, kept, plan));
      });
    } catch (error) {
      if (signal.aborted || isHalt(error)) return undefined;
      throw error;
    }
  }
}

function isHalt(error: unknown): boolean {
  return error instanceof Halted || isFailure(error, 'aborted');
}
