import { isIn, type Passage, type Searchable } from './searchable.ts';
import { patternFor } from './text.ts';

/** In folded text, a run with no space or ASCII punctuation in it. */
const WORD = /[a-z\d\u00a1-\uffff]+/g;
/** With enough on each side to tell a mention from an email address or a team. */
const MENTION = /\w?@\S+/g;

/**
 * Keeps only the distinct words of each description and comment, which take about two fifths of
 * the memory. A term of one word is found in them exactly when it is in the whole text.
 */
export function abridge(item: Searchable): Searchable {
  const shorten = (passage: Passage): Passage => {
    const whole = passage.folded ?? passage.text.toLowerCase();
    const words = new Set(whole.match(WORD));
    for (const mention of whole.match(MENTION) ?? []) words.add(mention);
    return { ...passage, text: [...words].join(' '), folded: undefined };
  };
  const passages = item.passages.map((each) => (each.field === 'title' ? each : shorten(each)));
  // A row is made from the whole issue, so only what a qualifier can read is needed here.
  return { ...item, issue: { ...item.issue, url: '' }, passages };
}

/**
 * Gives a test for whether only an abridged item's whole text can say if it has these terms. That
 * is so for a phrase, or a term with punctuation, when one passage has all of its words.
 */
export function doubtAbout(terms: string[]): (item: Searchable) => boolean {
  const inexact = terms
    .filter((term) => term.match(WORD)?.[0] !== term)
    .map((term) => (term.match(WORD) ?? []).map((word) => patternFor([word])));
  return ({ passages }) =>
    inexact.some((words) => passages.some((each) => words.every((word) => isIn(word, each))));
}
