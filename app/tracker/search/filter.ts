import type { Issue, IssueComment, IssueSummary } from '../github/types.ts';
import { inOrder, type Sort } from './order.ts';
import { parseQuery, type Query } from './query.ts';
import { toSearchable, type Searchable } from './searchable.ts';
import { snippetOf } from './snippet.ts';

export function matches(item: Searchable, { filters }: Query): boolean {
  return filters.every((filter) => filter(item));
}

/** Sorts in place, if `sort` is given. In the result, issues named by the query come first. */
export function arrange(
  found: Searchable[],
  { references }: Query,
  sort: Sort | null,
): Searchable[] {
  const compare = sort && inOrder(sort);
  if (compare) found.sort((a, b) => compare(a.issue, b.issue));
  if (references.length === 0) return found;
  const isNamed = ({ issue }: Searchable) => references.some(({ names }) => names(issue));
  return [...found.filter(isNamed), ...found.filter((item) => !isNamed(item))];
}

export function toRow(item: Searchable, query: Query): IssueSummary {
  const snippet = snippetOf(item, query);
  return snippet ? { ...item.issue, snippet } : item.issue;
}

/** Searches a list that is small enough to prepare afresh. Without `sort:`, its order stays. */
export function filterIssues<T extends Issue>(
  issues: readonly T[],
  text: string,
  login: string | null,
  commentsOf: (issue: T) => IssueComment[] = () => [],
): (T & IssueSummary)[] {
  const query = parseQuery(text, login);
  const items = new Map(issues.map((issue) => [toSearchable(issue, commentsOf(issue)), issue]));
  const found = [...items.keys()].filter((item) => matches(item, query));
  return arrange(found, query, query.sort).map((item) => ({
    ...(items.get(item) as T),
    ...toRow(item, query),
  }));
}
