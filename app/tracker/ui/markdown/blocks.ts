const ALERT = /^\s*\[!(note|tip|important|warning|caution)\]\s*/i;
const ALERT_TONES: Record<string, string> = {
  note: 'info',
  tip: 'good',
  important: 'done',
  warning: 'warn',
  caution: 'bad',
};

/** Gives sanitised blocks the look, and the accessibility, that they have on GitHub. */
export function decorateBlocks(root: DocumentFragment): void {
  // An author's classes could borrow the app's styles, so only a code block's language is kept.
  for (const element of root.querySelectorAll('[class]')) {
    const language = /^language-(\S+)/.exec(element.className)?.[1];
    if (language) element.setAttribute('data-language', language);
    element.removeAttribute('class');
  }
  for (const scrollable of root.querySelectorAll<HTMLElement>('pre, table')) {
    scrollable.tabIndex = 0;
  }
  root.querySelectorAll('input').forEach(asTaskBox);
  root.querySelectorAll('blockquote').forEach(asAlert);
  nestHeadings(root);
}

function asTaskBox(input: HTMLInputElement): void {
  if (input.type !== 'checkbox') return input.remove();
  input.disabled = true;
  input.setAttribute('aria-label', input.checked ? 'Done' : 'Not done');
}

function asAlert(quote: HTMLElement): void {
  const marker = quote.firstElementChild?.firstChild;
  const kind = marker instanceof Text ? ALERT.exec(marker.data)?.[1]?.toLowerCase() : undefined;
  if (!(marker instanceof Text) || !kind) return;
  marker.data = marker.data.replace(ALERT, '');
  if (marker.nextSibling?.nodeName === 'BR' && !marker.data) marker.nextSibling.remove();
  quote.className = `alert ${ALERT_TONES[kind]}`;
  quote.prepend(Object.assign(document.createElement('strong'), { textContent: kind }));
}

/** Authors pick headings for their size. A screen reader needs them in order below the title. */
function nestHeadings(root: DocumentFragment): void {
  let ancestors: string[] = [];
  for (const heading of root.querySelectorAll('h1, h2, h3, h4, h5, h6')) {
    ancestors = [...ancestors.filter((tag) => tag < heading.tagName), heading.tagName];
    heading.setAttribute('aria-level', String(ancestors.length + 1));
  }
}
