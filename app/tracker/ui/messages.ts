import { html, nothing, type TemplateResult } from 'lit';
import { isFailure, messageOf } from '../github/failure.ts';
import type { Connectivity } from '../offline/connectivity.ts';
import { icon, type IconName } from './icons.ts';

type Tone = 'neutral' | 'good' | 'warn' | 'bad' | 'info';

export function notice(tone: Tone, text: unknown, action: unknown = nothing): TemplateResult {
  const isProblem = tone === 'warn' || tone === 'bad';
  return html`<div class="cluster notice ${tone}" role=${isProblem ? 'alert' : 'status'}>
    ${icon(isProblem ? 'warning' : 'info')}
    <p>${text}</p>
    ${action}
  </div>`;
}

export function emptyState(
  picture: IconName,
  title: string,
  text: unknown,
  actions: unknown = nothing,
): TemplateResult {
  return html`<div class="empty">
    ${icon(picture)}
    <h2>${title}</h2>
    <p>${text}</p>
    <div class="cluster">${actions}</div>
  </div>`;
}

/** Says why what is on screen could not be refreshed. Being offline is no cause for alarm. */
export function staleNotice(failure: unknown): unknown {
  // A rejected token has a banner of its own.
  if (!failure || isFailure(failure, 'aborted', 'unauthorized')) return nothing;
  return isFailure(failure, 'unreachable')
    ? notice('neutral', 'GitHub cannot be reached, so this is the saved copy.')
    : notice('warn', `${messageOf(failure)} This is the saved copy.`);
}

/** Explains a failure when there is no saved copy to show. */
export function failedState(failure: unknown, retry: () => void): TemplateResult {
  const isOffline = isFailure(failure, 'unreachable', 'timeout');
  const title = isOffline ? 'Not saved on this device yet' : 'This could not be loaded';
  const actions = html`<button @click=${retry}>Try again</button> ${
      isFailure(failure, 'not-found', 'rate-limit', 'forbidden')
        ? html`<a class="button" href="#/settings">Token settings</a>`
        : nothing
    }`;
  return html`<div role="alert">${emptyState('warning', title, messageOf(failure), actions)}</div>`;
}

export function loadingState({ state }: Connectivity): TemplateResult {
  const text = state.value === 'lie-fi' ? 'Still waiting for GitHub to answer…' : 'Loading…';
  return html`<div class="loading" role="status"><p class="muted">${text}</p></div>`;
}

export function plural(count: number, noun: string): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${digits} ${noun}${count === 1 ? '' : 's'}`;
}
