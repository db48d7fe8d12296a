import { html, render } from 'lit';
import { icon } from '../icons.ts';
import { openBeside } from './links.ts';
import { absoluteUrl, type LinkContext } from './targets.ts';

/** A picture that cannot be shown gives way to a placeholder that says what it was. */
export function prepareImages(root: DocumentFragment, context: LinkContext): void {
  for (const image of root.querySelectorAll('img')) {
    const address = image.getAttribute('src');
    const url = address ? absoluteUrl(address, context) : null;
    const placeholder = placeholderFor(image, url);
    if (!url) {
      image.replaceWith(placeholder);
      continue;
    }
    image.src = url.href;
    image.alt ||= 'Image';
    // Hidden, not removed, so that it can be tried again.
    image.addEventListener('error', () => {
      image.hidden = true;
      image.after(placeholder);
    });
    image.addEventListener('load', () => {
      image.hidden = false;
      placeholder.remove();
    });
  }
}

export function retryImages(root: Element): void {
  for (const image of root.querySelectorAll<HTMLImageElement>('img[hidden]')) {
    image.setAttribute('src', image.src);
  }
}

function placeholderFor(image: HTMLImageElement, url: URL | null): HTMLElement {
  const placeholder =
    url && !image.closest('a')
      ? openBeside(document.createElement('a'), url.href)
      : document.createElement('span');
  placeholder.className = 'image-placeholder';
  const name = image.alt || url?.pathname.split('/').at(-1) || 'untitled';
  render(html`${icon('image')} <span>Image not available: ${name}</span>`, placeholder);
  return placeholder;
}
