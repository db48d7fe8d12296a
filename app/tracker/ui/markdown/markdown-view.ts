import type { PropertyDeclarations } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { webOrigin } from '../../account/hosts.ts';
import { Attachments } from '../../issues/cached/attachments.ts';
import { AppElement } from '../element.ts';
import { retryImages } from './images.ts';
import './markdown.css';
import { renderMarkdown } from './render.ts';

/**
 * `<markdown-view .source=${text} repo="owner/name">`. `repo` gives `#123` its meaning. For a text
 * that GitHub has, `postPath` says where to ask for the addresses of its private pictures.
 */
class MarkdownView extends AppElement {
  static override properties: PropertyDeclarations = { source: {}, repo: {}, postPath: {} };
  declare source: string | undefined;
  declare repo: string | undefined;
  declare postPath: string | undefined;

  protected override render(): unknown {
    const { source = '', repo = '', postPath } = this;
    return guard([source, repo, postPath], () => {
      const { reader, session } = this.account;
      const attachments = new Attachments(reader, postPath);
      const context = { repo, site: webOrigin(session.apiUrl) };
      const fragment = renderMarkdown(source, context, (url) => attachments.addressesOf(url));
      const blocks = fragment.querySelectorAll<HTMLElement>('pre > code[data-language]');
      if (blocks.length > 0) {
        import('./highlight.ts').then(
          ({ highlight }) => blocks.forEach(highlight),
          () => undefined, // Plain code is still readable.
        );
      }
      return fragment;
    });
  }

  protected override updated(): void {
    if (this.app.connectivity.reconnections.value > 0) retryImages(this);
  }
}

customElements.define('markdown-view', MarkdownView);
