import { html, render } from 'lit';
import { icon } from '../icons.ts';
import { openBeside } from './links.ts';
import { absoluteUrl, type LinkContext } from './targets.ts';

const RETRY = 'retry';

/** The addresses to try for a picture, in order. */
export type AddressesOf = (url: URL) => AsyncIterable<string> | string[];

/** A picture that cannot be shown gives way to a placeholder that says what it was. */
export function prepareImages(
  root: DocumentFragment,
  context: LinkContext,
  addressesOf: AddressesOf,
): void {
  for (const image of root.querySelectorAll('img')) {
    const address = image.getAttribute('src');
    const url = address ? absoluteUrl(address, context) : null;
    const placeholder = placeholderFor(image, url);
    if (!url) {
      image.replaceWith(placeholder);
      continue;
    }
    image.removeAttribute('src');
    image.alt ||= 'Image';
    const show = async () => {
      // Hidden, not removed, so that it can be tried again.
      image.hidden = !(await loadFirst(image, addressesOf(url)));
      if (!image.hidden) return placeholder.remove();
      image.after(placeholder);
      image.addEventListener(RETRY, () => void show(), { once: true });
    };
    void show();
  }
}

export function retryImages(root: Element): void {
  for (const image of root.querySelectorAll('img[hidden]')) image.dispatchEvent(new Event(RETRY));
}

/** Resolves with whether any of the addresses held a picture. */
async function loadFirst(
  image: HTMLImageElement,
  addresses: ReturnType<AddressesOf>,
): Promise<boolean> {
  for await (const address of addresses) {
    const hasLoaded = await new Promise<boolean>((resolve) => {
      image.onload = () => resolve(true);
      image.onerror = () => resolve(false);
      image.src = address;
    });
    if (hasLoaded) return true;
  }
  return false;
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
