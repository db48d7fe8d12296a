import { decorateBlocks } from './blocks.ts';
import { prepareImages, type AddressesOf } from './images.ts';
import { resolveLinks } from './links.ts';
import { linkReferences } from './references.ts';
import { sanitise } from './sanitise.ts';
import type { LinkContext } from './targets.ts';
import { toHtml } from './to-html.ts';

/** GitHub-flavoured Markdown as safe DOM. Later steps add only nodes of their own making. */
export function renderMarkdown(
  source: string,
  context: LinkContext,
  addressesOf: AddressesOf = (url) => [url.href],
): DocumentFragment {
  const fragment = sanitise(toHtml(source));
  decorateBlocks(fragment);
  resolveLinks(fragment, context);
  linkReferences(fragment, context);
  prepareImages(fragment, context, addressesOf);
  return fragment;
}
