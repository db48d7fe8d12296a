import { html, nothing, type TemplateResult } from 'lit';
import { shortUrl } from '../inspector/format.ts';
import { icon } from '../ui/icons.ts';
import { notice, smallButton } from '../ui/notice.ts';
import type { PreviewSession } from './session.ts';

type Part = TemplateResult | typeof nothing;

function help(anchor: string): TemplateResult {
  return html`<a href="#/troubleshooting/${anchor}">Why?</a>`;
}

/** The most pressing reason, if any, why the preview is not running what was last saved. */
export function stateNotice(session: PreviewSession): Part {
  const { lab } = session;
  if (lab.silent) return silenceNotice(session);
  if (session.isReloadWaiting.value && session.readiness === 'Installing…') {
    const text = html`<strong>The worker is still installing.</strong> The page will load as soon as
      it has finished.`;
    return notice(
      'info',
      text,
      smallButton('Reload now', () => session.run(session.open())),
    );
  }
  if (session.held) {
    return notice(
      'warn',
      html`<strong>Your save is waiting for the network.</strong> Nothing can install without one,
        so this is still the version before it.`,
      smallButton('Go online', () => session.run(lab.call('setMode', 'online'))),
    );
  }
  if (session.fresh) return nothing;

  const states = lab.state.workers.map(({ state }) => state);
  if (states.includes('installed') && states.includes('activated')) {
    return notice(
      'info',
      html`<strong>A new worker is waiting.</strong> The old one stays until its pages close.
        ${help('an-old-version-will-not-go-away')}`,
    );
  }
  if (states.includes('installing') || states.includes('activating')) return nothing;
  const [stale, ...more] = (lab.state.storage?.caches ?? []).flatMap(({ name, entries }) =>
    entries.filter((entry) => entry.stale).map(({ url }) => ({ name, url })),
  );
  if (!stale) return nothing;
  const file = shortUrl(stale.url, session.workshop.origins.preview).replace('./', 'index.html');
  return notice(
    'warn',
    html`<strong>The cached ${file} is older than the one you saved.</strong> It is in
      <code>${stale.name}</code>${more.length ? `, and ${more.length} more are out of date` : ''}.
      ${help('i-changed-my-code-and-nothing-happened')}`,
  );
}

function silenceNotice(session: PreviewSession): TemplateResult {
  if (session.lab.state.server) {
    const text = html`<strong>Your page has stopped responding.</strong> Look for a loop that never
      ends, fix it and save.`;
    return notice('danger', text);
  }
  const { guide } = session.workshop.origins;
  if (location.origin !== guide) {
    const text = html`<strong>The preview does not load.</strong> It works only when the guide is
      open at ${guide}.`;
    return notice('danger', text);
  }
  return notice(
    'danger',
    html`<strong>The preview does not load.</strong> If the server is running, another project’s
      worker may hold this port. ${help('another-projects-worker-appears-on-this-port')}`,
    smallButton('Clear this port’s storage', () => session.run(session.clearOrigin())),
  );
}

export function messageNotice({ messages }: PreviewSession): Part {
  const message = messages.current.value;
  if (!message) return nothing;
  return notice(
    message.isError ? 'danger' : 'info',
    message.text,
    html`<button class="button quiet small" aria-label="Dismiss" @click=${() => messages.say()}>
      ${icon('close')}
    </button>`,
  );
}
