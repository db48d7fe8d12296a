import { nameToEmoji } from 'gemoji';
import { openBeside, pointAt, shorten } from './links.ts';
import type { LinkContext } from './targets.ts';

const REPO = String.raw`[\w-]+/[\w.-]+`;

const REFERENCE = new RegExp(
  [
    String.raw`(?<![\w/&-])(?:(?<issueRepo>${REPO})?#|GH-)(?<number>\d+)\b`,
    String.raw`(?<![\w/-])(?<commitRepo>${REPO})@(?<shortCommit>[\da-f]{7,40})\b`,
    String.raw`(?<![\w/@])(?<commit>[\da-f]{40})\b`,
    // A company's managed accounts end in an underscore and its short name.
    String.raw`(?<![\w/.])@(?<login>[a-z\d][a-z\d-]*(?:_[a-z\d]+)?)(?![\w/-])`,
    // Emoji may touch each other, but not the words and colons of `std::x::y` or `10:100:5`.
    String.raw`(?<![\w:])(?::[\w+-]+:)+(?![\w:])`,
  ].join('|'),
  'gi',
);

/** Turns `#12`, `GH-12`, `@login`, commits and `:emoji:` into what they stand for. */
export function linkReferences(root: DocumentFragment, context: LinkContext): void {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);

  for (const text of texts) {
    if (text.parentElement?.closest('a, code, pre')) continue;
    // From the end, so that each split leaves the earlier positions as they were.
    for (const match of [...text.data.matchAll(REFERENCE)].reverse()) {
      const reference = text.splitText(match.index);
      reference.splitText(match[0].length);
      reference.replaceWith(expand(match, context));
    }
  }
}

function expand({ 0: written, groups = {} }: RegExpExecArray, context: LinkContext): Node | string {
  if (written.startsWith(':')) return withEmoji(written);
  const link = Object.assign(document.createElement('a'), { textContent: written });
  if (groups.login) return openBeside(link, `${context.site}/${groups.login}`);

  const repo = groups.issueRepo ?? groups.commitRepo ?? context.repo;
  if (!repo) return written;
  const commit = groups.commit ?? groups.shortCommit;
  const path = commit ? `commit/${commit}` : `issues/${groups.number}`;
  const url = new URL(`${context.site}/${repo}/${path}`);
  pointAt(link, url, context);
  if (commit) shorten(link, url, context);
  return link;
}

function withEmoji(text: string): string {
  return text.replace(
    /:([\w+-]+):/g,
    (written, name: string) => (Object.hasOwn(nameToEmoji, name) && nameToEmoji[name]) || written,
  );
}
