import { signal } from '@preact/signals-core';
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { unlessBlocked } from '../core/unless-blocked.ts';

const KEY = 'offline-codelab:show-answers';
const VERSION = 1;

/** The "Show answers" setting, kept in localStorage. While it is on, every answer starts open. */
export class ShowAnswers {
  readonly #isOn = signal(unlessBlocked(read) ?? false);

  get isOn(): boolean {
    return this.#isOn.value;
  }

  set(isOn: boolean): void {
    this.#isOn.value = isOn;
    unlessBlocked(() => localStorage.setItem(KEY, JSON.stringify({ version: VERSION, isOn })));
  }
}

export function showAnswersBox(setting: ShowAnswers): TemplateResult {
  return html`<input
    type="checkbox"
    .checked=${live(setting.isOn)}
    @change=${() => setting.set(!setting.isOn)}
  />`;
}

function read(): boolean {
  const stored = JSON.parse(localStorage.getItem(KEY) ?? '{}') as Record<string, unknown>;
  return stored.version === VERSION && stored.isOn === true;
}
