import DOMPurify from 'dompurify';

/** About what GitHub allows. Nothing that runs, submits, embeds or restyles the app. */
const ALLOWED_TAGS = `
  a abbr b blockquote br caption cite code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img
  input ins kbd li mark ol p pre q rp rt ruby s samp section small span strike strong sub summary
  sup table tbody td tfoot th thead tr tt ul var`
  .trim()
  .split(/\s+/);

const ALLOWED_ATTR = `
  align alt checked class colspan data-line dir height href id lang open rowspan src start title
  type width`
  .trim()
  .split(/\s+/);

/** Makes HTML safe to show. A tag that is not allowed goes, and the words inside it stay. */
export function sanitise(html: string): DocumentFragment {
  // Parsers and sanitisers treat <video>, <template>, <svg> and others as owning all that follows.
  const neutral = html.replace(/(?<=<\/?)[a-z][^\s/<>]*/gi, (name) =>
    ALLOWED_TAGS.includes(name.toLowerCase()) ? name : 'not-allowed',
  );
  const { body } = new DOMParser().parseFromString(`<body>${neutral}`, 'text/html');
  removeComments(body);
  const fragment = DOMPurify.sanitize(body.innerHTML, {
    ALLOWED_TAGS,
    ALLOWED_ATTR,
    ALLOW_ARIA_ATTR: false,
    ALLOW_DATA_ATTR: false,
    SANITIZE_NAMED_PROPS: true,
    RETURN_DOM_FRAGMENT: true,
  });
  return fragment ?? new DocumentFragment();
}

/** DOMPurify removes a whole paragraph that has both a comment and text that looks like a tag. */
function removeComments(parent: Node): void {
  for (const child of [...parent.childNodes]) {
    if (child instanceof Element) removeComments(child);
    else if (!(child instanceof Text)) child.remove();
  }
}
