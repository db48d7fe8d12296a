import type { Issue, IssueComment, IssueSummary } from '../github/types.ts';
import { inOrder } from './order.ts';
import { parseQuery, type Query } from './query.ts';
import { toSearchable, type Searchable } from './searchable.ts';
import { snippetOf } from './snippet.ts';

/** The items that match, in the order given, except that issues named by the query come first. */
export function matching(
  items: readonly Searchable[],
  { filters, references }: Query,
): Searchable[] {
  const found = items.filter((item) => filters.every((filter) => filter(item)));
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
  const ordered = query.sort ? issues.toSorted(inOrder(query.sort)) : issues;
  const items = new Map(ordered.map((issue) => [toSearchable(issue, commentsOf(issue)), issue]));
  return matching([...items.keys()], query).map((item) => ({
    ...(items.get(item) as T),
    ...toRow(item, query),
  }));
}
