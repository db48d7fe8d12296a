import { html, nothing, type TemplateResult } from 'lit';
import type { Lesson } from '../../shared/guide-protocol.ts';
import type { Guide } from '../core/guide.ts';
import { until } from '../core/until.ts';
import { button } from '../ui/buttons.ts';

const INSTALL_MS = 30_000;

export function backToMyApp({ navigator }: Guide, style: string): TemplateResult {
  return button('Back to my app', () => navigator.leaveChallenge(), style);
}

/** Shown under a challenge that the workspace is not on. */
export function challengeEntry({ navigator, state }: Guide, challenge: Lesson): TemplateResult {
  const hasBegun = state.backups.some(({ step, replaced }) => replaced && step === challenge.slug);
  const label = hasBegun ? 'Continue the challenge' : 'Start the challenge';
  return html`${button(label, () => navigator.enter(challenge), 'primary')}
    <small class="muted">Your own app is set aside until you come back.</small>`;
}

/** Where saves are deploys, a cure must also reach the visitors who have the faulty worker. */
export function oldWorkerButton(guide: Guide, challenge: Lesson): unknown {
  if (challenge.fresh || challenge !== guide.current) return nothing;
  return html`<button
    class="button small"
    title="Installs the worker that the challenge began with, and then deploys your code"
    @click=${async () => (await guide.save()) && guide.navigator.whileBusy(() => visitWithOldWorker(guide))}
  >
    Visit with the old worker
  </button>`;
}

async function visitWithOldWorker({ server, preview, messages }: Guide): Promise<void> {
  messages.say({ text: 'Installing the old worker…' });
  await server.send('network', { part: 'preview', mode: 'online' });
  await server.send('serveStart', { on: true });
  try {
    await preview.reset();
    await until(() => preview.readiness === 'Ready', AbortSignal.timeout(INSTALL_MS)).catch(() => {
      throw new Error(
        'The old worker did not install. Check that the network is Online, and try again.',
      );
    });
  } finally {
    await server.send('serveStart', { on: false });
  }
  messages.say({
    text: 'The preview has the old worker, and your code is deployed. Press Reload.',
  });
}
