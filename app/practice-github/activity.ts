import { sameName, type Cause, type Issue, type IssueEvent, type Reaction } from './model.ts';

/** What a repository needs from the GitHub around it. */
export interface Surroundings {
  now(): number;
  timestamp(): number;
  nextId(): number;
}

/** A repository's events and reactions. As on GitHub, a reaction changes no `updated_at`. */
export class Activity {
  readonly #around: Surroundings;
  /** Both are keyed by the id of the issue or comment that they belong to. */
  readonly #events = new Map<number, IssueEvent[]>();
  readonly #reactions = new Map<number, Reaction[]>();

  constructor(around: Surroundings) {
    this.#around = around;
  }

  eventsOn({ id }: Issue): readonly IssueEvent[] {
    return this.#events.get(id) ?? [];
  }

  /** Records the events that an edit makes. */
  noteEdit(before: Pick<Issue, 'title' | 'state'>, after: Issue, cause: Cause): void {
    const note = (fields: Pick<IssueEvent, 'event'> & Partial<IssueEvent>) => {
      const event = { id: this.#around.nextId(), createdAt: after.updatedAt, ...cause, ...fields };
      this.#events.set(after.id, [...this.eventsOn(after), event]);
    };
    const { title, state, stateReason, closedAt, mergedAt } = after;
    if (title !== before.title)
      note({ event: 'renamed', rename: { from: before.title, to: title } });
    if (state === before.state) return;
    if (closedAt === null) note({ event: 'reopened', stateReason });
    else {
      if (mergedAt !== null) note({ event: 'merged', createdAt: mergedAt });
      note({ event: 'closed', stateReason, createdAt: closedAt });
    }
  }

  reactionsTo({ id }: { id: number }): readonly Reaction[] {
    return this.#reactions.get(id) ?? [];
  }

  /** Each person has at most one reaction of each kind, so a second returns the first. */
  react(subject: { id: number }, author: string, content: Reaction['content']): Reaction {
    const others = this.reactionsTo(subject);
    const same = others.find(
      (other) => other.content === content && sameName(other.author, author),
    );
    if (same) return same;
    const createdAt = this.#around.timestamp();
    const reaction = { id: this.#around.nextId(), author, content, createdAt };
    this.#reactions.set(subject.id, [...others, reaction]);
    return reaction;
  }

  unreact(subject: { id: number }, reactionId: number): void {
    this.#reactions.set(
      subject.id,
      this.reactionsTo(subject).filter(({ id }) => id !== reactionId),
    );
  }
}
