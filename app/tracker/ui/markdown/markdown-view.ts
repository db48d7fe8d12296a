import type { PropertyDeclarations } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { webOrigin } from '../../account/hosts.ts';
import { AppElement } from '../element.ts';
import { retryImages } from './images.ts';
import './markdown.css';
import { renderMarkdown } from './render.ts';

/** `<markdown-view .source=${text} repo="owner/name">`. `repo` gives `#123` its meaning. */
class MarkdownView extends AppElement {
  static override properties: PropertyDeclarations = { source: {}, repo: {} };
  declare source: string | undefined;
  declare repo: string | undefined;

  protected override render(): unknown {
    const { source = '', repo = '' } = this;
    return guard([source, repo], () => {
      const fragment = renderMarkdown(source, {
        repo,
        site: webOrigin(this.account.session.apiUrl),
      });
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
