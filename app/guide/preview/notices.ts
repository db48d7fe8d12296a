import { html, nothing, type TemplateResult } from 'lit';
import type { Guide } from '../core/guide.ts';
import type { Messages } from '../core/messages.ts';
import { shortUrl } from '../ui/format.ts';
import { button, iconButton } from '../ui/buttons.ts';
import { advise, notice } from '../ui/notice.ts';

type Part = TemplateResult | typeof nothing;

function help(anchor: string): TemplateResult {
  return html`<a href="#/troubleshooting/${anchor}">Why?</a>`;
}

/** The most pressing reason, if any, why the preview is not running what was last saved. */
export function stateNotice(guide: Guide): Part {
  const { preview } = guide;
  const { lab, messages } = preview;
  if (lab.silent) return silenceNotice(guide);
  if (preview.isReloadWaiting.value && preview.readiness === 'Installing…') {
    const advice = 'The page will load as soon as it has finished.';
    const reload = button('Reload now', () => messages.report(preview.open()), 'small');
    return advise('info', 'The worker is still installing.', advice, reload);
  }
  if (preview.held) {
    return advise(
      'warn',
      'Your save is waiting for the network.',
      'Nothing can install without one, so this is still the version before it.',
      button('Go online', () => messages.report(lab.call('setMode', 'online')), 'small'),
    );
  }
  if (preview.fresh) return nothing;

  const states = lab.state.workers.map(({ state }) => state);
  if (states.includes('installed') && states.includes('activated')) {
    const why = help('an-old-version-will-not-go-away');
    const advice = html`The old one stays until its pages close. ${why}`;
    return advise('info', 'A new worker is waiting.', advice);
  }
  if (states.includes('installing') || states.includes('activating')) return nothing;
  const [stale, ...more] = (lab.state.storage?.caches ?? []).flatMap(({ name, entries }) =>
    entries.filter((entry) => entry.stale).map(({ url }) => ({ name, url })),
  );
  if (!stale) return nothing;
  const file = shortUrl(stale.url, lab.origin).replace('./', 'index.html');
  return notice(
    'warn',
    html`<strong>The cached ${file} is older than the one you saved.</strong> It is in
      <code>${stale.name}</code>${more.length ? `, and ${more.length} more are out of date` : ''}.
      ${help('i-changed-my-code-and-nothing-happened')}`,
  );
}

function silenceNotice({ preview, state: { origins } }: Guide): TemplateResult {
  if (preview.lab.state.server) {
    const advice = 'Look for a loop that never ends, fix it and save.';
    return advise('danger', 'Your page has stopped responding.', advice);
  }
  const headline = 'The preview does not load.';
  if (location.origin !== origins.guide) {
    return advise('danger', headline, `It works only when the guide is open at ${origins.guide}.`);
  }
  const advice = html`If the server is running, another project’s worker may hold this port.
  ${help('another-projects-worker-appears-on-this-port')}`;
  const clear = () => preview.messages.report(preview.clearOrigin());
  return advise('danger', headline, advice, button('Clear this port’s storage', clear, 'small'));
}

export function messageNotice(messages: Messages): Part {
  const message = messages.current.value;
  if (!message) return nothing;
  const dismiss = iconButton('close', 'Dismiss', () => messages.say(), 'quiet small');
  return notice(message.isError ? 'danger' : 'info', message.text, dismiss);
}
