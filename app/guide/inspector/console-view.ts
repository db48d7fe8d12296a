import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { LabState, LogLine, SourcePlace } from '../../shared/lab-protocol.ts';
import { capitalised } from '../ui/format.ts';

export type Reveal = (place: SourcePlace) => void;

const TONES: Partial<Record<LogLine['level'], string>> = { warn: 'warn', error: 'danger' };

export function consoleView({ logs, run: current }: LabState, reveal?: Reveal): TemplateResult {
  if (logs.length === 0) {
    return html`<p class="empty">
      Nothing has been logged. Logs and errors from both your page and your worker show here.
    </p>`;
  }
  const row = (log: LogLine) => line(log, reveal);
  const runs = [...new Set([...logs.map(({ run }) => run), current])].sort((a, b) => a - b);
  const section = (run: number) => {
    const lines = logs.filter((log) => log.run === run);
    const name = `Run ${run}${run === current ? ', the current one' : ''}`;
    return html`<p class="run ${run === current ? 'current' : ''}">
        ${name}${lines.length ? '' : ', has logged nothing'}
      </p>
      <ol class="console ${run === current ? '' : 'earlier'}" aria-label=${name}>
        ${repeat(lines, ({ id }) => id, row)}
      </ol>`;
  };
  return html`${repeat(runs, (run) => run, section)}`;
}

function line({ from, level, text, repeats, place }: LogLine, reveal?: Reveal): TemplateResult {
  return html`<li class=${TONES[level] ?? ''}>
    <span class="from">${capitalised(from)}</span>
    ${level in TONES ? html`<span class="visually-hidden">${level}:</span>` : nothing}
    <samp>${text}</samp>
    ${repeats > 1 ? html`<span class="tag">${repeats} times</span>` : nothing}
    ${place && reveal ? placeButton(place, reveal) : nothing}
  </li>`;
}

function placeButton(place: SourcePlace, reveal: Reveal): TemplateResult {
  const { file, line, outdated } = place;
  return html`${outdated ? html`<span class="tag">older build</span>` : nothing}
    <button class="place" @click=${() => reveal(place)}>${file}:${line}</button>`;
}
