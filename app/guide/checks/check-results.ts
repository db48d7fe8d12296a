import { html, nothing, type TemplateResult } from 'lit';
import type { Check, Run } from '../core/check-run.ts';
import type { Guide } from '../core/guide.ts';
import { plural } from '../inspector/format.ts';
import { guideLink } from '../../shared/lesson/render-markdown.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { icon } from '../ui/icons.ts';
import { withCode } from '../ui/with-code.ts';
import './check-results.css';

const TONES = { running: '', queued: '', passed: 'ok', failed: 'danger', 'could-not-run': 'warn' };

/** The latest run of the open lesson's checks. */
class CheckResults extends GuideElement {
  #scrolledTo?: Element | null;

  protected override render(): TemplateResult {
    const { guide } = this;
    const latest = guide.checks.latest.value;
    const run = latest?.lesson === guide.lesson ? latest : undefined;
    // The status stays in the page while it is empty, or a screen reader would miss its first words.
    return html`<section class="checks" aria-label="Checks" ?data-empty=${!run}>
      <div class="notice ${run && TONES[run.status]}">
        <p role="status"><strong>${run && summary(run)}</strong> ${run?.error}</p>
        <button
          class="button quiet small"
          aria-label="Close the results"
          ?hidden=${!run}
          @click=${() => guide.checks.clear()}
        >
          ${icon('close')}
        </button>
      </div>
      ${run?.checks.length ? checkList(guide, run) : nothing}
    </section>`;
  }

  /** Keeps the first failure in view, or else the check that is running. */
  protected override updated(): void {
    const list = this.querySelector('ul');
    const row =
      this.querySelector<HTMLElement>('li.failed') ?? this.querySelector<HTMLElement>('li.running');
    if (row && row !== this.#scrolledTo) {
      const fits = list && row.offsetTop + row.offsetHeight <= list.clientHeight;
      list?.scrollTo({ top: fits ? 0 : row.offsetTop });
    }
    this.#scrolledTo = row;
  }
}

function summary({ status, checks, lesson }: Run): string {
  const failures = checks.filter(({ result }) => result?.passed === false).length;
  return {
    queued: 'Waiting for the checks in another tab…',
    running: 'Checking…',
    passed: `Lesson ${lesson.number} passed`,
    failed: `Not yet: ${plural(failures, 'check')} failed`,
    'could-not-run': 'The checks could not run.',
  }[status];
}

type RowState = 'passed' | 'failed' | 'running' | 'not run';

function checkList(guide: Guide, run: Run): TemplateResult {
  const running = run.status === 'running' && run.checks.find(({ result }) => !result);
  const stateOf = (check: Check): RowState => {
    if (check.result) return check.result.passed ? 'passed' : 'failed';
    return check === running ? 'running' : 'not run';
  };
  // Earlier lessons' checks share one row, unless they have something to say.
  const earlier = run.checks.filter((check) => check.earlier);
  const listed = run.checks.filter((check) => !check.earlier || stateOf(check) === 'failed');
  const passed = earlier.filter(({ result }) => result?.passed).length;
  const earlierState =
    (['running', 'failed', 'not run'] as const).find((state) =>
      earlier.map(stateOf).includes(state),
    ) ?? 'passed';
  return html`<ul tabindex="0" aria-label="Results">
    ${listed.map((check) => row(stateOf(check), check.name, hints(guide, run, check)))}
    ${
      earlier.length
        ? row(earlierState, `Earlier lessons still work (${passed} of ${earlier.length})`)
        : nothing
    }
  </ul>`;
}

function row(state: RowState, name: string, details?: unknown): TemplateResult {
  return html`<li class=${state}>
    <span class="mark" role="img" aria-label=${state}>
      ${state === 'passed' ? icon('check') : nothing}${state === 'failed' ? icon('close') : nothing}
    </span>
    <div><span class="check-name">${withCode(name)}</span>${details}</div>
  </li>`;
}

function hints(guide: Guide, run: Run, check: Check): unknown {
  const { result, showsStrongerHint } = check;
  if (!result || result.passed) return nothing;
  const firstWithHint = run.checks.find(
    ({ result: other }) => other?.passed === false && other.hint === result.hint,
  );
  if (firstWithHint !== check) return html`<p>The same cause as above.</p>`;
  const more = () =>
    showsStrongerHint ? guide.view.showDialog('compare') : guide.checks.strengthenHint(check);
  return html`<p>${withCode(result.hint)}</p>
    ${result.errors.map((error) => html`<pre>${error}</pre>`)}
    <div aria-live="polite">
      ${showsStrongerHint ? html`<p class="stronger">${withCode(result.stronger)}</p>` : nothing}
    </div>
    <p class="hint-actions">
      <button class="button small" @click=${more}>
        ${showsStrongerHint ? 'Show the diff' : 'Stronger hint'}
      </button>
      <a href=${guideLink('troubleshooting', result.see)}>Troubleshooting</a>
    </p>`;
}

customElements.define('check-results', CheckResults);
