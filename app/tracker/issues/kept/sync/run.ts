import { sameName } from '../../../github/names.ts';
import type { Database } from '../database.ts';
import { editKept, Halted, type Edit } from '../edit.ts';
import { KeptError } from '../problems.ts';
import type { KeptRepository } from '../types.ts';
import type { Plan } from './plan.ts';
import type { Remote, RepositoryAnswer } from './remote.ts';

const DAY = 24 * 60 * 60 * 1000;

export interface RunOptions {
  database: Database;
  remote: Remote;
  now: () => number;
  maxIssues: number;
  onSaved: () => void;
}

/** One sync of one repository: its latest saved state, and the only way to change that. */
export class Run {
  kept: KeptRepository;
  plan: Plan;
  readonly database: Database;
  readonly remote: Remote;
  readonly maxIssues: number;
  readonly startedAt: number;
  /**
   * No more edits can land in a second before this. It is a day ago, to allow for a wrong clock,
   * since GitHub's own is hidden from pages.
   */
  readonly settledBefore: string;
  readonly #onSaved: () => void;

  constructor(options: RunOptions, kept: KeptRepository, plan: Plan) {
    this.kept = kept;
    this.plan = plan;
    this.database = options.database;
    this.remote = options.remote;
    this.maxIssues = options.maxIssues;
    this.startedAt = options.now();
    this.settledBefore = new Date(this.startedAt - DAY).toISOString();
    this.#onSaved = options.onSaved;
  }

  async save(change: (edit: Edit) => unknown): Promise<void> {
    const { kept, plan } = await editKept(this.database, this.kept.id, async (edit) => {
      if (edit.kept.state === 'stopped' || edit.kept.keptAt !== this.kept.keptAt)
        throw new Halted();
      await change(edit);
      return edit;
    });
    this.kept = kept;
    this.plan = plan;
    this.#onSaved();
  }

  /** Follows a rename, and fails if the repository can no longer be read. */
  async readRepository(): Promise<void> {
    const { id, repo } = this.kept;
    let answer = await this.remote.changedRepository(repo, this.plan.repositoryEtag);
    // Another repository has taken the name.
    if (answer && answer.repository.id !== id) answer = await this.remote.repository(id);
    if (answer) await this.save((edit) => describeKept(edit, answer));
    requireIssues(this.kept);
  }
}

export function describeKept(
  { kept, plan }: Pick<Edit, 'kept' | 'plan'>,
  { repository, open, etag }: RepositoryAnswer,
): void {
  const names = new Set([...kept.formerNames, kept.repo]);
  kept.formerNames = [...names].filter((name) => !sameName(name, repository.repo));
  Object.assign(kept, repository);
  plan.openOnGitHub = open;
  plan.repositoryEtag = etag;
}

export function requireIssues({ repo, hasIssues }: RepositoryAnswer['repository']): void {
  if (hasIssues) return;
  throw new KeptError(
    'refused',
    `${repo} has issues turned off. If it is a fork, keep the original instead.`,
  );
}
