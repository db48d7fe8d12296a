import type { Issue, IssueComment } from '../../../github/types.ts';
import type { Cursor } from './plan.ts';

export type Listed = Issue | IssueComment;

export interface Page<T extends Listed> {
  items: T[];
  next: string | null;
}

/** A range of update times in which GitHub has exactly these keys. A null end is open. */
export interface Coverage {
  from: string;
  before: string | null;
  keys: number[];
}

interface Step {
  cursor: Cursor;
  covered: Coverage | null;
  done: boolean;
  /** The list ended on a second that fills more than a page, and that second may not be over. */
  unsettled?: boolean;
}

/**
 * Moves a cursor past a page. Following `next` can skip an item, because pages shift when an
 * earlier item is edited or deleted. Asking again from the last time seen cannot, so `next` is
 * used only when a whole page shares one second. `clock` is a time that GitHub has passed.
 */
export function advance(cursor: Cursor, { items, next }: Page<Listed>, clock: string): Step {
  const { since, tie, firstReading, secondIsOver } = cursor;
  const [first, last] = [items[0], items.at(-1)];
  const keys = [...(tie?.keys ?? []), ...items.map(keyOf)];
  const second = tie?.second ?? first?.updatedAt ?? since;
  const reached = last?.updatedAt ?? since;
  const gapless = !tie || (tie.gapless && follows(tie, first));
  const over = tie?.over ?? (second === secondIsOver || second < clock);
  const onwards = (cursor: Cursor, covered: Coverage | null = null) => ({
    cursor,
    covered,
    done: false,
  });
  const finished = {
    cursor: { since: reached },
    covered: { from: since, before: null, keys },
    done: true,
  };

  if (next && last?.updatedAt === second) {
    return onwards({ since, firstReading, tie: { next, second, keys, gapless, over } });
  }
  if (tie && !over) {
    // An item could have changed again, after we read it, and kept the same time.
    return reached > second
      ? onwards({ since, secondIsOver: second })
      : { ...finished, unsettled: true };
  }
  if (tie && !gapless) {
    // An item is skipped only if another leaves this second after being read. That would change
    // the next reading, so two equal readings in a row prove that nothing was skipped.
    const tied = items.filter(({ updatedAt }) => updatedAt === second);
    const reading = [...tie.keys, ...tied.map(keyOf)];
    if (reading.join() !== firstReading?.join()) {
      return onwards({ since, firstReading: reading, secondIsOver: second });
    }
    const before = nextSecond(second);
    return onwards({ since: before }, { from: since, before, keys });
  }
  return next && last
    ? onwards({ since: reached }, { from: since, before: reached, keys })
    : finished;
}

/** An issue's number or a comment's id. */
export function keyOf(item: Listed): number {
  return 'number' in item ? item.number : item.id;
}

/** Nothing can have been skipped between neighbouring numbers. */
function follows(tie: NonNullable<Cursor['tie']>, item?: Listed): boolean {
  return item?.updatedAt === tie.second && Math.abs(keyOf(item) - (tie.keys.at(-1) ?? NaN)) === 1;
}

export function nextSecond(time: string): string {
  return new Date(Date.parse(time) + 1000).toISOString().replace('.000', '');
}
