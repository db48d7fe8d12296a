import { html, nothing, type TemplateResult } from 'lit';
import type { Guide } from '../core/guide.ts';
import type { DialogName } from '../core/view.ts';
import logo from '../icon.svg';
import { button } from '../ui/buttons.ts';
import { icon } from '../ui/icons.ts';
import { partSwitch } from './part-switch.ts';
import './top-bar.css';

export function topBar(guide: Guide): TemplateResult {
  const { state, course, view } = guide;
  const open = (dialog: DialogName) => () => view.showDialog(dialog);
  const passed = course.lessons.filter(({ slug }) => state.progress.passed.includes(slug)).length;
  const total = course.lessons.length;
  const { tracker } = state.network;
  const trackerMode =
    tracker === 'online' ? nothing : html`<span class="badge warn">${tracker}</span>`;
  return html`<header class="top-bar row">
    ${button('Skip to the editor', () => view.reveal({}), 'skip-link')}
    <div class="course row">
      <img src=${logo} alt="" />
      <strong>Offline codelab</strong>
      ${button([icon('menu'), 'Lessons'], open('lessons'))}
      <span class="progress row muted" title="Lessons passed">
        <progress max=${total} value=${passed} aria-label="Lessons passed"></progress>
        ${passed}/${total}
      </span>
    </div>
    ${partSwitch(guide, 'preview', 'Network')}
    <button class="button quiet more" popovertarget="tools">More</button>
    <nav id="tools" popover aria-label="Tools" @click=${closeMenu}>
      ${button([icon('key'), 'Copy practice token'], () => copyToken(guide), 'quiet')}
      <span class="spacer"></span>
      <a class="button quiet" href="/demo/" target="_blank">Demo</a>
      ${button(['Finished tracker ', trackerMode], open('tracker'), 'quiet')}
      <a class="button quiet" href="#/present/${(guide.page ?? guide.current).slug}">Present</a>
      ${button('Backups', open('backups'), 'quiet')}
      ${button('Settings', open('settings'), 'quiet')}
    </nav>
  </header>`;
}

function closeMenu({ currentTarget }: Event): void {
  (currentTarget as HTMLElement).togglePopover(false);
}

async function copyToken(guide: Guide): Promise<void> {
  const token = guide.state.practiceToken;
  try {
    await navigator.clipboard.writeText(token);
    guide.messages.say({ text: 'Copied the practice token. Paste it into your app.' });
  } catch {
    guide.messages.say({
      text: `The browser blocked the clipboard. The token is ${token}`,
      isError: true,
    });
  }
}
