import { html, nothing, type TemplateResult } from 'lit';
import type { Guide } from '../core/guide.ts';
import type { DialogName } from '../core/view.ts';
import logo from '../icon.svg';
import { icon } from '../ui/icons.ts';
import { partSwitch } from './part-switch.ts';
import './top-bar.css';

export function topBar(guide: Guide): TemplateResult {
  const { state, course, view } = guide;
  const open = (dialog: DialogName) => () => view.showDialog(dialog);
  const passed = course.lessons.filter(({ slug }) => state.progress.passed.includes(slug)).length;
  const total = course.lessons.length;
  return html`<header class="top-bar">
    <button class="button skip-link" @click=${() => view.reveal({})}>Skip to the editor</button>
    <div class="course">
      <img src=${logo} alt="" />
      <strong>Offline codelab</strong>
      <button class="button" @click=${open('lessons')}>${icon('menu')} Lessons</button>
      <span class="muted progress" title="Lessons passed">
        <progress max=${total} value=${passed} aria-label="Lessons passed"></progress>
        ${passed}/${total}
      </span>
    </div>
    ${partSwitch(guide, 'preview', 'Network')}
    <button class="button quiet more" popovertarget="tools">More</button>
    <nav id="tools" popover aria-label="Tools" @click=${closeMenu}>
      <button class="button quiet" @click=${() => copyToken(guide)}>
        ${icon('key')} Copy practice token
      </button>
      <span class="spacer"></span>
      <a class="button quiet" href="/demo/" target="_blank">Demo</a>
      <button class="button quiet" @click=${open('tracker')}>
        Finished tracker
        ${
          state.network.tracker === 'online'
            ? nothing
            : html`<span class="badge warn">${state.network.tracker}</span>`
        }
      </button>
      <a
        class="button quiet"
        href="#/present/${(guide.lesson ?? guide.article ?? guide.current).slug}"
        >Present</a
      >
      <button class="button quiet" @click=${open('backups')}>Backups</button>
      <button class="button quiet" @click=${open('settings')}>Settings</button>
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
