import type { PropertyDeclarations } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { webOrigin } from '../../account/hosts.ts';
import { session } from '../../account/session.ts';
import { onReconnect } from '../../offline/connectivity.ts';
import { AppElement } from '../element.ts';
import { retryImages } from './images.ts';
import './markdown.css';
import { renderMarkdown } from './render.ts';

/** `<markdown-view .source=${text} repo="owner/name">`. `repo` gives `#123` its meaning. */
export class MarkdownView extends AppElement {
  static override properties: PropertyDeclarations = { source: {}, repo: {} };
  declare source: string | undefined;
  declare repo: string | undefined;

  protected override render(): unknown {
    const { source = '', repo = '' } = this;
    return guard([source, repo], () => {
      const fragment = renderMarkdown(source, { repo, site: webOrigin(session.value.apiUrl) });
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
}

customElements.define('markdown-view', MarkdownView);
onReconnect(() => document.querySelectorAll('markdown-view').forEach(retryImages));
