import { OTHER_LOGIN, PRACTICE_LOGIN } from '../../resources/practice-accounts.ts';
import { Activity, type Surroundings } from './activity.ts';
import { Contents } from './contents.ts';
import { Lag } from './lag.ts';
import {
  sameName,
  type Cause,
  type Comment,
  type Issue,
  type Label,
  type RepositorySettings,
} from './model.ts';

export type IssueChanges = Partial<Omit<Issue, 'id' | 'number' | 'createdAt'>>;

/**
 * One repository. The API's routes call these methods once they have checked permissions; called
 * directly, they are changes that someone else made.
 */
export class Repository {
  readonly id: number;
  fullName: string;
  readonly formerNames: string[] = [];
  readonly settings: RepositorySettings;
  readonly labels: Label[] = [];
  readonly contents = new Contents();
  /** Where each number that is no longer here went. */
  readonly departed = new Map<number, 'deleted' | { to: Repository; number: number }>();
  readonly activity: Activity;
  pushedAt: number | null = null;
  readonly #around: Surroundings;
  readonly #lag: Lag;
  #lastNumber = 0;

  constructor(
    around: Surroundings,
    id: number,
    fullName: string,
    settings: Partial<RepositorySettings>,
  ) {
    this.#around = around;
    this.activity = new Activity(around);
    this.#lag = new Lag(this.contents, () => around.now());
    this.id = id;
    this.fullName = fullName;
    this.settings = {
      description: null,
      private: false,
      archived: false,
      hasIssues: true,
      collaborators: [PRACTICE_LOGIN, OTHER_LOGIN],
      bareLabels: false,
      ...settings,
    };
  }

  /** What lists show, which may be behind `contents`. */
  get listed(): Contents {
    return this.#lag.listed();
  }

  /** Changes reach lists this much later, or not until `catchUp`. Single reads stay current. */
  lag(ms = Infinity): void {
    this.#lag.ms = ms;
  }

  catchUp(): void {
    this.#lag.catchUp();
  }

  canPush(login: string | null): boolean {
    return this.settings.collaborators.some((collaborator) => sameName(collaborator, login));
  }

  isVisibleTo(login: string | null): boolean {
    return !this.settings.private || this.canPush(login);
  }

  rename(fullName: string): void {
    this.formerNames.push(this.fullName);
    this.fullName = fullName;
  }

  /** Changes no issue, but does change the ETag of every list that embeds the repository. */
  push(): void {
    this.pushedAt = this.#around.timestamp();
  }

  /** A discussion takes the next number, which then answers 404 as an issue. */
  addDiscussion(): number {
    return ++this.#lastNumber;
  }

  /** Issues and pull requests, oldest first. */
  issues(): readonly Issue[] {
    return this.contents.issues.sorted('createdAt');
  }

  issue(number: number): Issue {
    const issue = this.contents.issues.get(number);
    if (!issue) throw new Error(`${this.fullName} has no issue ${number}.`);
    return issue;
  }

  /** One issue's comments, or all of them, oldest first. */
  comments(number?: number): readonly Comment[] {
    if (number !== undefined) return this.contents.commentsOn(number);
    return this.contents.comments.sorted('createdAt');
  }

  /** The label with this name in any letter case, made if it is new. */
  label(name: string, looks: Partial<Label> = {}): Label {
    const known = this.labels.find((label) => sameName(label.name, name));
    if (known) return known;
    const label = { color: 'ededed', description: null, ...looks, name };
    this.labels.push(label);
    return label;
  }

  /** Changes every issue that has the label, and the date of none. */
  renameLabel(from: string, name: string): void {
    const label = this.label(from);
    this.labels[this.labels.indexOf(label)] = { ...label, name };
    for (const issue of this.issues().filter(({ labels }) => labels.includes(label.name))) {
      const labels = issue.labels.with(issue.labels.indexOf(label.name), name);
      this.#lag.change().issues.set(issue.number, { ...issue, labels });
    }
  }

  /** `closing` says who closed an issue that is added as closed. */
  addIssue(
    fields: Partial<Issue> & { title: string },
    closing: Cause = { actor: OTHER_LOGIN },
  ): Issue {
    const { createdAt = this.#around.timestamp(), number = this.#lastNumber + 1 } = fields;
    const { updatedAt = createdAt, state = 'open' } = fields;
    const issue: Issue = {
      id: this.#around.nextId(),
      body: null,
      author: OTHER_LOGIN,
      stateReason: state === 'closed' ? 'completed' : null,
      closedAt: state === 'closed' ? updatedAt : null,
      assignees: [],
      milestone: null,
      locked: false,
      pullRequest: false,
      mergedAt: null,
      unlistedComments: 0,
      ...fields,
      ...{ number, state, createdAt, updatedAt, labels: this.#labelNames(fields.labels ?? []) },
    };
    this.activity.noteEdit({ ...issue, state: 'open' }, issue, closing);
    this.#lastNumber = Math.max(this.#lastNumber, number);
    this.#lag.change().issues.set(number, issue);
    return issue;
  }

  editIssue(number: number, changes: IssueChanges, cause: Cause = { actor: OTHER_LOGIN }): Issue {
    const before = this.issue(number);
    const updatedAt = this.#around.timestamp();
    const { state = before.state, labels = before.labels } = changes;
    const transition: IssueChanges =
      state === 'closed'
        ? { closedAt: updatedAt, stateReason: changes.stateReason ?? 'completed' }
        : { closedAt: null, stateReason: 'reopened' };
    const issue: Issue = {
      ...before,
      updatedAt,
      ...changes,
      // A reason is ignored unless the state changes with it.
      ...(state === before.state ? { stateReason: before.stateReason } : transition),
      labels: this.#labelNames(labels),
    };
    this.activity.noteEdit(before, issue, cause);
    this.#lag.change().issues.set(number, issue);
    return issue;
  }

  deleteIssue(number: number): void {
    for (const { id } of this.comments(this.issue(number).number)) this.deleteComment(id);
    this.#lag.change().issues.delete(number);
    this.departed.set(number, 'deleted');
  }

  /** The issue gets a new number there. Its comments keep their dates. */
  transferIssue(number: number, to: Repository): Issue {
    const moved = to.addIssue({
      ...this.issue(number),
      id: this.#around.nextId(),
      number: to.#lastNumber + 1,
      updatedAt: this.#around.timestamp(),
    });
    for (const comment of this.comments(number)) {
      to.#lag
        .change()
        .addComment({ ...comment, id: this.#around.nextId(), issueNumber: moved.number });
    }
    this.deleteIssue(number);
    this.departed.set(number, { to, number: moved.number });
    return moved;
  }

  addComment(number: number, fields: Partial<Comment> & { body: string }): Comment {
    const issue = this.issue(number);
    const { createdAt = this.#around.timestamp() } = fields;
    const defaults = { id: this.#around.nextId(), author: OTHER_LOGIN, updatedAt: createdAt };
    const comment = { ...defaults, ...fields, createdAt, issueNumber: number };
    this.#lag.change().addComment(comment);
    this.#lag.change().issues.set(number, {
      ...issue,
      updatedAt: Math.max(issue.updatedAt, createdAt),
    });
    return comment;
  }

  editComment(id: number, body: string): Comment {
    const before = this.contents.comments.get(id);
    if (!before) throw new Error(`${this.fullName} has no comment ${id}.`);
    const comment = { ...before, body, updatedAt: this.#around.timestamp() };
    this.#lag.change().comments.set(id, comment);
    return comment;
  }

  /** What a moderator's "Hide" does. */
  minimizeComment(id: number, reason = 'spam'): void {
    const comment = this.editComment(id, this.contents.comments.get(id)?.body ?? '');
    this.#lag.change().comments.set(id, { ...comment, minimized: reason });
  }

  /** Leaves the issue's date alone, so that nothing shows in a `since` list. */
  deleteComment(id: number): void {
    this.#lag.change().comments.delete(id);
  }

  #labelNames(names: readonly string[]): string[] {
    return [...new Set(names.map((name) => this.label(name).name))];
  }
}
