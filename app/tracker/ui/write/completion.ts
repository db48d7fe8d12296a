/** Completes `@` and `#` in a text box. GitHub's `<text-expander>` places the menu and takes the keys. */
import '@github/text-expander-element';
import type TextExpander from '@github/text-expander-element';
import type { TextExpanderChangeEvent, TextExpanderResult } from '@github/text-expander-element';
import { html, render, type TemplateResult } from 'lit';
import type { Suggestions } from '../../issues/suggestions.ts';
import { avatar } from '../badges.ts';
import { icon } from '../icons.ts';
import { stateLook } from '../issue-state.ts';
import './completion.css';

type ValueEvent = CustomEvent<{ item: HTMLElement; value: string | undefined }>;

interface Option {
  value: string;
  content: unknown;
}

/** One field's completion. `around` wraps its text box. */
export class Completion {
  readonly #makeSuggestions: () => Suggestions;
  #suggestions: Suggestions | undefined;
  #latest: Promise<TextExpanderResult> | undefined;

  constructor(makeSuggestions: () => Suggestions) {
    this.#makeSuggestions = makeSuggestions;
  }

  around(textarea: TemplateResult): TemplateResult {
    return html`<text-expander
      keys="@ #"
      @focusout=${() => (this.#suggestions = undefined)}
      @text-expander-change=${(event: TextExpanderChangeEvent) => this.#offer(event)}
      @text-expander-activate=${onMenuOpened}
      @text-expander-value=${({ detail }: ValueEvent) => (detail.value = detail.item.dataset.value)}
      @text-expander-committed=${onCompleted}
      >${textarea}</text-expander
    >`;
  }

  #offer({ detail }: TextExpanderChangeEvent): void {
    if (!detail) return;
    this.#latest = this.#menu(detail.key, detail.text);
    // An earlier search can end after a later one, and must not put its menu over the later one's.
    detail.provide(this.#latest.then(() => this.#latest ?? { matched: false }));
  }

  async #menu(key: string, typed: string): Promise<TextExpanderResult> {
    const suggestions = (this.#suggestions ??= this.#makeSuggestions());
    const options = await (key === '@' ? people : issues)(suggestions, typed);
    const menu = Object.assign(document.createElement('ul'), {
      className: 'suggestions plain-list',
      role: 'listbox',
      ariaLabel: key === '@' ? 'People' : 'Issues',
      // Keeps the focus, and a phone's keyboard, in the text box.
      onmousedown: (event: Event) => event.preventDefault(),
    });
    const item = ({ value, content }: Option, index: number) =>
      html`<li role="option" id="suggestion-${index}" data-value=${value}>${content}</li>`;
    render(options.map(item), menu);
    return { matched: options.length > 0, fragment: menu };
  }
}

/** Closes the menu of the text box inside `field`. */
export function dismissCompletion(field: HTMLElement): void {
  field.querySelector<TextExpander>('text-expander')?.dismiss();
}

async function people(suggestions: Suggestions, typed: string): Promise<Option[]> {
  return (await suggestions.people(typed)).map((user) => ({
    value: `@${user.login}`,
    content: html`${avatar(user)} <span class="truncate">${user.login}</span>`,
  }));
}

async function issues(suggestions: Suggestions, typed: string): Promise<Option[]> {
  return (await suggestions.issues(typed)).map((issue) => ({
    value: `#${issue.number}`,
    content: html`${icon(stateLook(issue).icon)} <strong>#${issue.number}</strong>
      <span class="truncate">${issue.title}</span>`,
  }));
}

function onMenuOpened({ currentTarget }: Event): void {
  const expander = currentTarget as HTMLElement;
  // The library goes on to place the menu, and to make the text box a combo box.
  queueMicrotask(() => {
    // A <textarea> may take no other role. It announces the options through aria-activedescendant.
    const textarea = expander.querySelector('textarea');
    textarea?.removeAttribute('role');
    textarea?.removeAttribute('aria-expanded');
    const menu = expander.querySelector<HTMLElement>('.suggestions');
    if (menu) keepInView(menu, expander);
  });
}

/** Keeps the menu within the field's width, and puts it above the caret if there is no room below. */
function keepInView(menu: HTMLElement, field: HTMLElement): void {
  const { top, right, bottom, height } = menu.getBoundingClientRect();
  const excess = Math.max(0, right - field.getBoundingClientRect().right);
  const floor = document.querySelector('status-bar')?.getBoundingClientRect().top ?? innerHeight;
  const goesAbove = bottom > floor && top > 1.5 * height;
  menu.style.translate = `${-excess}px ${goesAbove ? 'calc(-100% - 1.5em)' : 0}`;
  menu.scrollIntoView({ block: 'nearest' });
}

/** The library changes the text without an event, and the draft must hear of it. */
function onCompleted({ detail }: CustomEvent<{ input: HTMLElement }>): void {
  detail.input.dispatchEvent(new Event('input', { bubbles: true }));
}
