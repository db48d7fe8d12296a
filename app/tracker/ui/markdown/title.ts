import { html } from 'lit';

/** A run of backticks, the code, and a run of the same length. */
const CODE_SPAN = /(?<!`)(`+)([^`]|[^`].*?[^`])\1(?!`)/;

/** A title is plain text, except that GitHub shows what is between backticks as code. */
export function renderTitle(title: string): unknown[] {
  // Splitting on two groups gives text, backticks and code, over and over.
  return title
    .split(CODE_SPAN)
    .map((part, index) => [part, '', html`<code>${part}</code>`][index % 3]);
}
