import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { LogLine, SourcePlace } from '../../shared/lab-protocol.ts';
import type { Guide } from '../core/guide.ts';
import type { View } from '../core/view.ts';
import { capitalised } from './format.ts';

const TONES: Partial<Record<LogLine['level'], string>> = { warn: 'warn', error: 'danger' };

export function consoleView({ preview, view }: Guide): TemplateResult {
  const { logs } = preview.lab.state;
  if (logs.length === 0) {
    return html`<p class="empty">
      Nothing has been logged. Logs and errors from both your page and your worker show here.
    </p>`;
  }
  const row = (log: LogLine) => line(log, view);
  return html`<ol class="console" aria-label="Console">
    ${repeat(logs, ({ id }) => id, row)}
  </ol>`;
}

function line({ from, level, text, repeats, place }: LogLine, view: View): TemplateResult {
  return html`<li class=${TONES[level] ?? ''}>
    <span class="from">${capitalised(from)}</span>
    ${level in TONES ? html`<span class="visually-hidden">${level}:</span>` : nothing}
    <samp>${text}</samp>
    ${repeats > 1 ? html`<span class="tag">${repeats} times</span>` : nothing}
    ${place ? placeButton(place, view) : nothing}
  </li>`;
}

function placeButton({ file, line, column, outdated }: SourcePlace, view: View): TemplateResult {
  const open = () => view.reveal({ file, line, column });
  return html`${outdated ? html`<span class="tag">older build</span>` : nothing}
    <button class="place" @click=${open}>${file}:${line}</button>`;
}
