import { commentAnchor } from '../../github/links.ts';
import type { Snippet } from '../../github/types.ts';
import type { Router } from '../router.ts';
import { scrollToElement } from '../scroll-position.ts';

/** If this thread was opened from a search result, highlights the match and brings it into view. */
export function goToSearchMatch({ listVisit, scroll }: Router): void {
  if (!listVisit?.openedSnippet || listVisit.openedHash !== location.hash) return;
  const { parts, commentId } = listVisit.openedSnippet;
  listVisit.openedSnippet = undefined;
  const words = matchedWords(parts);
  const selector = commentId === undefined ? 'issue-view .post' : `#${commentAnchor(commentId)}`;
  let redraws: MutationObserver | undefined;

  scroll.seek(() => {
    const post = document.querySelector<HTMLElement>(selector);
    if (!post) return false;
    if (commentId !== undefined) scrollToElement(post);
    const text = post.querySelector('markdown-view') ?? post;
    const [first] = highlight(words, text);
    if (first) reveal(first);
    // Code gets its colours later, which replaces the nodes that were highlighted.
    redraws ??= new MutationObserver(() => highlight(words, text));
    redraws.observe(text, { childList: true, subtree: true });
    return true;
  });
}

function matchedWords(parts: Snippet['parts']): string[] {
  return [...new Set(parts.filter((part, index) => part && index % 2 === 1))];
}

/** Returns each place where one of `words` is, starting with those of the first word. */
function highlight(words: string[], root: Element): Range[] {
  const ranges = words.flatMap((word) => [...rangesOf(word, root)]);
  // Unlike `<mark>`, a highlight leaves the post's own elements alone. Older browsers have none.
  if ('highlights' in CSS) CSS.highlights.set('search-match', new Highlight(...ranges));
  return ranges;
}

/** A word can span several text nodes, so it is looked for in the text of them all. */
function* rangesOf(word: string, root: Element): Generator<Range> {
  const text = root.textContent.replace(/\s/g, ' ');
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  let node = walker.nextNode() as Text;
  let passed = 0;
  const advanceTo = (offset: number) => {
    while (offset >= passed + node.length) {
      passed += node.length;
      node = walker.nextNode() as Text;
    }
  };
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
    const range = new Range();
    advanceTo(at);
    range.setStart(node, at - passed);
    advanceTo(at + word.length - 1);
    range.setEnd(node, at + word.length - passed);
    yield range;
  }
}

function reveal(range: Range): void {
  const parent = range.startContainer.parentElement;
  const fold = parent?.closest('details');
  if (fold) fold.open = true;
  // A long block of code scrolls by itself.
  const block = parent?.closest('pre');
  if (block) {
    const [match, box] = [range.getBoundingClientRect(), block.getBoundingClientRect()];
    const right = Math.max(0, match.right - box.right);
    block.scrollBy(right, match.top - box.top - box.height / 2);
  }
  const { top } = range.getBoundingClientRect();
  if (top > innerHeight * 0.75) scrollBy(0, top - innerHeight / 2);
}
