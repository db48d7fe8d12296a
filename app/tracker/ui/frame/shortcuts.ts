import { html, render } from 'lit';
import { readPreference, writePreference } from '../../account/preferences.ts';
import { shortcutKey } from '../keys.ts';
import { listHash, newIssueHash, repoOf, type Route } from '../route.ts';
import type { Router } from '../router.ts';
import './shortcuts.css';

interface Control extends HTMLElement {
  open?(): void;
  move?(rows: number): void;
  addQualifier?(qualifier: string): void;
}

type Shortcut = [keys: string, description: string, run: (route: Route) => void];

const OFF_KEY = 'offlineIssuesShortcutsOff';
const SEQUENCE_MS = 1500;

const find = (selector: string) => document.querySelector<Control>(selector);
const go = (hash: string) => () => (location.hash = hash);
const open = (selector: string) => () => find(selector)?.open?.();
const filterBy = (qualifier: string) => () => find('issue-list')?.addQualifier?.(qualifier);

/** These are GitHub's own keys. A shortcut does nothing in a view that lacks its control. */
const GROUPS: Record<string, Shortcut[]> = {
  Anywhere: [
    ['?', 'Show these shortcuts', showHelp],
    ['c', 'Create an issue', (route) => (location.hash = newIssueHash(repoOf(route)))],
    ['g d', 'Go to my assigned issues', go('#/')],
    ['g i', 'Go to this repository’s issues', goToRepository],
    ['g r', 'Go to all repositories', go('#/repositories')],
    ['g o', 'Go to the outbox', go('#/outbox')],
  ],
  'In a list': [
    ['/', 'Search', () => find('[type=search]')?.focus()],
    ['j', 'Next issue', () => find('issue-rows')?.move?.(1)],
    ['k', 'Previous issue', () => find('issue-rows')?.move?.(-1)],
    ['o', 'Open the issue (or Enter)', () => find('issue-rows a:focus')?.click()],
    ['u', 'Filter by author', filterBy('author:')],
    ['l', 'Filter by label', filterBy('label:')],
    ['a', 'Filter by assignee', filterBy('assignee:')],
  ],
  'In an issue': [
    ['r', 'Reply', open('comment-form')],
    ['e', 'Edit', open('issue-editor')],
    ['l', 'Change labels', open('.facts choice-dialog[field=labels]')],
    ['a', 'Change assignees', open('.facts choice-dialog[field=assignees]')],
    ['u', 'Back to the list', () => find('.back-link')?.click()],
  ],
};

export function listenForShortcuts(router: Router): void {
  let sequenceBegan = -Infinity;
  addEventListener('keydown', (event) => {
    const { target, timeStamp } = event;
    const key = shortcutKey(event);
    const isTyping = target instanceof Element && target.closest('input, textarea, select, dialog');
    // AltGr reports as Ctrl and Alt, and some keyboards need it for "/" and "?".
    const isChord =
      (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
    if (isTyping || isChord || event.defaultPrevented || readPreference(OFF_KEY)) return;

    const keys = timeStamp - sequenceBegan < SEQUENCE_MS ? `g ${key}` : key;
    sequenceBegan = keys === 'g' ? timeStamp : -Infinity;
    for (const [candidate, , run] of Object.values(GROUPS).flat()) {
      if (candidate !== keys) continue;
      event.preventDefault();
      run(router.route.value);
    }
  });
}

function goToRepository(route: Route): void {
  const repo = repoOf(route);
  if (repo) location.hash = listHash({ source: { repo } });
}

export function showHelp(): void {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.className = 'shortcuts';
  dialog.setAttribute('aria-labelledby', 'shortcuts-title');
  dialog.addEventListener('close', () => dialog.remove());
  const toggle = ({ target }: Event) =>
    writePreference(OFF_KEY, (target as HTMLInputElement).checked ? null : 'true');
  render(
    html`<div class="stack">
      <div class="cluster page-header">
        <h2 id="shortcuts-title">Keyboard shortcuts</h2>
        <button class="small" @click=${() => dialog.close()}>Close</button>
      </div>
      <div class="shortcut-groups">${Object.entries(GROUPS).map(group)}</div>
      <label class="cluster">
        <input type="checkbox" .checked=${!readPreference(OFF_KEY)} @change=${toggle} />
        Use these shortcuts
      </label>
    </div>`,
    dialog,
  );
  dialog.showModal();
}

function group([title, shortcuts]: [string, Shortcut[]]): unknown {
  return html`<section>
    <h3>${title}</h3>
    <dl>
      ${shortcuts.map(
        ([keys, description]) => html`
          <dt>${keys.split(' ').map((key) => html`<kbd>${key}</kbd> `)}</dt>
          <dd>${description}</dd>
        `,
      )}
    </dl>
  </section>`;
}
