// Runs in a page. It gives the tracker's answers for plain words, in the simplest way.
import { fold, withoutHtmlComments, wordsOf } from '../../../app/tracker/search/text.ts';

let threads = [];
let folded = [];

const foldedTexts = (thread) => {
  const posts = [thread, ...thread.comments].map(({ body }) => withoutHtmlComments(body));
  return [thread.title, ...posts].map(fold);
};

function count(query, items, textsIn) {
  const words = wordsOf(query);
  return items.filter((item) => {
    const texts = textsIn(item);
    return words.every((word) => texts.some((text) => text.includes(word)));
  }).length;
}

globalThis.scans = {
  async load() {
    threads = await (await fetch('threads.json')).json();
    folded = threads.map(foldedTexts);
  },
  plain: (query) => count(query, threads, foldedTexts),
  /** With a second copy of all the text, folded beforehand. */
  prepared: (query) => count(query, folded, (texts) => texts),
};
