import { parseSort, type Sort } from './order.ts';
import {
  COMMENT_QUALIFIERS,
  loginIn,
  mentionPattern,
  QUALIFIERS,
  type Filter,
} from './qualifiers.ts';
import { parseReference, type Reference } from './reference.ts';
import { FIELDS, isIn, type Field } from './searchable.ts';
import { fold, patternFor, wordsOf } from './text.ts';

export interface Query {
  /** An issue matches when it passes every one. */
  filters: Filter[];
  /** The words and phrases that were asked for, to highlight. */
  terms: RegExp[];
  /** The people whose comments were asked for, to show one if no term is found. */
  commenters: string[];
  /** Where the terms are looked for. */
  fields: readonly Field[];
  /** The issues that were named by number or URL. They are listed first. */
  references: Reference[];
  sort: Sort | null;
  /** Every word and phrase that a filter looks for, folded. The negated ones are here too. */
  texts: string[];
  /** Whether a qualifier depends on comments, which only a kept repository has. */
  needsComments: boolean;
  /** A sentence for each part that was not understood, and so was left out. */
  problems: string[];
  /** A sentence for each part that may not do what the user meant. */
  hints: string[];
}

/** GitHub has these, and searching for them as text would quietly find nothing. */
const UNSUPPORTED = /^(team|project|linked|reactions|interactions|org|user)$/;

// A closing quote is optional, because results follow each keystroke.
const PART = /(?:"[^"]*"?|[^\s"])+/g;
const VALUE = /(?:"[^"]*"?|[^,"])+/g;

/** Never fails. `login` is who `@me` stands for. */
export function parseQuery(text: string, login: string | null = null): Query {
  const query: Query = {
    ...{ filters: [], terms: [], commenters: [], fields: FIELDS, references: [], sort: null },
    ...{ texts: [], needsComments: false, problems: [], hints: [] },
  };
  let followsOr = false;
  const parts: string[] = text.replace(/[“”＂]/g, '"').match(PART) ?? [];
  query.hints.push(...hintsFor(parts));
  for (const part of parts) {
    const filter = part === 'OR' || part === 'AND' ? undefined : parsePart(query, part, login);
    const left = filter && followsOr ? query.filters.pop() : undefined;
    if (filter) query.filters.push(left ? (item) => left(item) || filter(item) : filter);
    followsOr = part === 'OR';
  }
  return query;
}

/** Explains the ways of writing a search that work elsewhere, and here would quietly find nothing. */
function hintsFor(parts: string[]): string[] {
  const hints = [
    parts.slice(1, -1).includes('or') && 'To find either of two things, write OR in capitals.',
    parts.includes('OR') &&
      parts.some((part) => part.startsWith('(')) &&
      'Parentheses are searched for as text. Leave them out: OR joins only its two neighbours.',
    parts.some((part) => /^(is|type):pr$/i.test(part)) &&
      'Pull requests are not searched. To open one, search for its number or its address.',
  ];
  return hints.filter((hint) => hint !== false);
}

/** Returns the part's filter, if it has one, and notes anything else about it in `query`. */
function parsePart(query: Query, part: string, login: string | null): Filter | undefined {
  const folded = fold(part);
  const negated = folded.startsWith('-') && !folded.startsWith('--');
  const rest = negated ? folded.slice(1) : folded;
  const [, key = '', list = ''] = /^([a-z]+):(?!:)(.*)$/s.exec(rest) ?? [];
  if (key === 'sort' || key === 'in' || QUALIFIERS.has(key) || (list && UNSUPPORTED.test(key))) {
    const values = (list.match(VALUE) ?? []).map(unquote).filter(Boolean);
    const result = values.length > 0 ? qualify(query, key, values, negated, login) : undefined;
    if (typeof result !== 'string') return result;
    query.problems.push(`“${part}” was left out: ${result}.`);
    return undefined;
  }

  const isQuoted = rest.startsWith('"');
  const words = wordsOf(isQuoted ? unquote(rest) : rest);
  if (words.length === 0) return undefined;
  const reference = parseReference(rest);
  const pattern = patternFor(words);
  const hasText = textFilter(query, words.join(' '), pattern);
  query.texts.push(words.join(' '));
  if (!negated) {
    query.terms.push(pattern);
    if (reference) query.references.push(reference);
  } else if (!isQuoted) {
    query.hints.push(
      `${part} leaves out the issues that contain “${part.slice(1)}”. To search for it, put it in quotes: "${part}"`,
    );
  }
  return (item) => (Boolean(reference?.names(item.issue)) || hasText(item)) !== negated;
}

function textFilter(query: Query, term: string, pattern: RegExp): Filter {
  return (item) => {
    const { fields } = query;
    // Typing changes only the last term, and makes it longer, so the keystroke before has
    // already settled most issues.
    if (item.lacks !== undefined && term.includes(item.lacks)) return false;
    if (item.has === term && fields === FIELDS) return true;
    const found = item.passages.some((each) => fields.includes(each.field) && isIn(pattern, each));
    if (found) item.has = term;
    else if (fields === FIELDS) item.lacks = term;
    return found;
  };
}

/** Returns the qualifier's filter, or the reason why it was not understood. */
function qualify(
  query: Query,
  key: string,
  values: string[],
  negated: boolean,
  login: string | null,
): Filter | string | undefined {
  if (key === 'sort') {
    const sort = negated ? undefined : parseSort(values.join());
    if (!sort) return 'sort: takes created, updated or comments, then -asc or -desc if you like';
    query.sort = sort;
    return;
  }
  if (key === 'in') {
    const fields = FIELDS.filter((field) => values.includes(field) !== negated);
    const known: readonly string[] = FIELDS;
    if (values.some((value) => !known.includes(value))) return 'in: takes title, body or comments';
    query.fields = query.fields === FIELDS ? fields : [...query.fields, ...fields];
    return;
  }
  const qualifier = QUALIFIERS.get(key);
  if (!qualifier) return `${key}: works only on GitHub. Put it in quotes to search for it as text`;
  const filters = values.flatMap((value) => qualifier.filter(value, login) ?? []);
  if (filters.length < values.length) return `${key}: takes ${qualifier.takes}`;
  query.needsComments ||= COMMENT_QUALIFIERS.includes(key);
  if (!negated)
    notePeople(
      query,
      key,
      values.flatMap((value) => loginIn(value, login) ?? []),
    );
  return (item) => filters.some((filter) => filter(item)) !== negated;
}

/** Lets a snippet show the mention or the comment that a qualifier found. */
function notePeople(query: Query, key: string, logins: string[]): void {
  if (key === 'mentions' || key === 'involves') query.terms.push(...logins.map(mentionPattern));
  if (key === 'commenter' || key === 'involves') query.commenters.push(...logins);
}

function unquote(text: string): string {
  return text.replaceAll('"', '').trim();
}
