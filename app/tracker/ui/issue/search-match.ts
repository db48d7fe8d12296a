import type { Snippet } from '../../github/types.ts';
import type { Router } from '../router.ts';

const HIGHLIGHT = 'search-match';

/** If this thread was opened from a search result, highlights the match and brings it into view. */
export function goToSearchMatch({ lastList, scroll }: Router): void {
  if (!lastList?.openedSnippet || lastList.openedHash !== location.hash) return;
  const snippet = lastList.openedSnippet;
  lastList.openedSnippet = undefined;
  scroll.seek(() => showMatch(snippet));
}

/** Returns false while the post is not on the page. */
function showMatch({ parts, commentId }: Snippet): boolean {
  const isComment = commentId !== undefined;
  const post = document.querySelector<HTMLElement>(
    isComment ? `#issuecomment-${commentId}` : 'issue-view .post',
  );
  if (!post) return false;
  const words = new Set(parts.filter((_, index) => index % 2 === 1));
  const ranges = rangesOf([...words], post.querySelector('markdown-view') ?? post);
  // Unlike `<mark>`, a highlight leaves the post's own elements alone. Older browsers have none.
  if ('highlights' in CSS) CSS.highlights.set(HIGHLIGHT, new Highlight(...ranges));
  if (isComment) {
    post.scrollIntoView();
    post.focus({ preventScroll: true });
  }

  const [first] = ranges;
  if (!first) return true;
  const fold = first.startContainer.parentElement?.closest('details');
  if (fold) fold.open = true;
  const { top } = first.getBoundingClientRect();
  if (top > innerHeight * 0.75) scrollBy(0, top - innerHeight / 2);
  return true;
}

/** Each place where one of `words` is, starting with those of the first word. */
function rangesOf(words: string[], root: Element): Range[] {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const nodes: Text[] = [];
  while (walker.nextNode()) nodes.push(walker.currentNode as Text);
  return words
    .filter(Boolean)
    .flatMap((word) => nodes.flatMap((node) => [...rangesIn(node, word)]));
}

function* rangesIn(node: Text, word: string): Generator<Range> {
  for (let at = node.data.indexOf(word); at >= 0; at = node.data.indexOf(word, at + word.length)) {
    const range = new Range();
    range.setStart(node, at);
    range.setEnd(node, at + word.length);
    yield range;
  }
}
