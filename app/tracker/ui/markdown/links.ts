import { anchorOf } from '../route.ts';
import { absoluteUrl, routeFor, shortName, type LinkContext } from './targets.ts';

/** Gives each link that the author wrote its target, and shortens bare addresses as GitHub does. */
export function resolveLinks(root: DocumentFragment, context: LinkContext): void {
  for (const link of root.querySelectorAll<HTMLAnchorElement>('a[href]')) {
    const address = link.getAttribute('href') ?? '';
    if (address.startsWith('#')) {
      link.addEventListener('click', (event) => jumpWithin(event, link, address));
      continue;
    }
    const url = absoluteUrl(address, context);
    if (!url) {
      link.removeAttribute('href');
      continue;
    }
    pointAt(link, url, context);
    if (link.textContent === address) shorten(link, url, context);
  }
}

/** Links to issues stay in the app, where they work offline. Others open beside it. */
export function pointAt(link: HTMLAnchorElement, url: URL, context: LinkContext): void {
  const route = routeFor(url, context);
  if (route) link.href = route;
  else openBeside(link, url.href);
}

/** What the author wrote stays as the link's tooltip. */
export function shorten(link: HTMLAnchorElement, url: URL, context: LinkContext): void {
  const name = shortName(url, context);
  if (name) Object.assign(link, { title: link.textContent, textContent: name });
}

export function openBeside(link: HTMLAnchorElement, href: string): HTMLAnchorElement {
  return Object.assign(link, { href, target: '_blank', rel: 'noopener noreferrer' });
}

/** The address's fragment is the app's route, so a link within the page must not replace it. */
function jumpWithin(event: Event, link: HTMLElement, hash: string): void {
  event.preventDefault();
  if (anchorOf(hash)) {
    location.hash = `#${location.hash.split('#')[1]}${hash}`;
    return;
  }
  const anchor = hash.slice(1);
  const slug = (text: string) => encodeURI(text.trim().toLowerCase().replace(/\s/g, '-'));
  const targets = link.closest('markdown-view')?.querySelectorAll('[id], [aria-level]') ?? [];
  [...targets]
    .find(({ id, textContent }) => id === `user-content-${anchor}` || slug(textContent) === anchor)
    ?.scrollIntoView({ block: 'center' });
}
