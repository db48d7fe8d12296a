import { signal } from '@preact/signals-core';
import { html, nothing, type TemplateResult } from 'lit';
import { nameOf } from '../../shared/lesson/tracks.ts';
import { guideLink } from '../../shared/lesson/render-markdown.ts';
import { ownChecksPassed, type Check, type Run } from '../core/check-run.ts';
import type { Guide } from '../core/guide.ts';
import { button, iconButton } from '../ui/buttons.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { icon } from '../ui/icons.ts';
import { withCode } from '../ui/with-code.ts';
import './check-results.css';

type RowState = 'passed' | 'failed' | 'running' | 'not run';

/** The latest run of the checks. To leave the lesson its room, it lists only the one that matters. */
class CheckResults extends GuideElement {
  readonly #showsAll = signal(false);

  protected override render(): TemplateResult {
    const { guide } = this;
    const run = shownRun(guide);
    const showsAll = this.#showsAll.value;
    const listed = run?.checks.filter((check) => showsAll || isInFocus(run, check)) ?? [];
    const passed = run?.checks.filter(({ result }) => result?.passed).length;
    // The status stays in the page while it is empty, or a screen reader would miss its first words.
    return html`<section class="checks" aria-label="Checks" ?data-empty=${!run}>
      <div class="notice ${run && tone(run)}">
        <p role="status">${run && summary(run)}</p>
        <button
          class="button quiet small"
          aria-expanded=${showsAll}
          ?hidden=${!run?.checks.length}
          @click=${() => (this.#showsAll.value = !showsAll)}
        >
          ${passed} of ${run?.checks.length} checks
        </button>
        ${run && iconButton('close', 'Close the results', () => guide.checks.clear(), 'quiet small')}
      </div>
      ${
        run && listed.length > 0
          ? html`<ul tabindex="0" aria-label="Results" ?data-stale=${run.isStale}>
              ${listed.map((check) => row(guide, run, check))}
            </ul>`
          : nothing
      }
    </section>`;
  }
}

/** A learner may move on while the earlier lessons' checks finish, and must hear if one fails. */
function shownRun({ checks, lesson }: Guide): Run | undefined {
  const run = checks.latest.value;
  const isUnsettled = run && lesson && ownChecksPassed(run) && run.status !== 'passed';
  return run?.lesson === lesson || isUnsettled ? run : undefined;
}

function tone(run: Run): string {
  if (run.isStale || run.status === 'could-not-run') return 'warn';
  if (run.status === 'failed') return 'danger';
  return ownChecksPassed(run) ? 'ok' : '';
}

function summary(run: Run): TemplateResult {
  const say = (headline: string, detail = '') => html`<strong>${headline}</strong> ${detail}`;
  const lesson = nameOf(run.lesson);
  if (run.status === 'could-not-run') return say('The checks could not run.', run.error);
  if (run.isStale) return say('Out of date.', 'You have saved since this check. Check again.');
  if (run.status === 'queued') return say('Waiting for the checks in another tab…');
  if (run.status === 'passed') return say(`${lesson} passed`);
  if (!ownChecksPassed(run)) return say(run.status === 'failed' ? 'Not yet' : 'Checking…');
  return run.status === 'failed'
    ? say('Not yet.', `${lesson}'s own checks passed, but an earlier lesson's check failed.`)
    : say(`${lesson} passed.`, 'Making sure that earlier lessons still work…');
}

function stateOf(run: Run, check: Check): RowState {
  if (check.result) return check.result.passed ? 'passed' : 'failed';
  const isNext = run.status === 'running' && check === run.checks.find(({ result }) => !result);
  return isNext ? 'running' : 'not run';
}

function isInFocus(run: Run, check: Check): boolean {
  const state = stateOf(run, check);
  return state === 'failed' || (state === 'running' && !check.earlier);
}

function row(guide: Guide, run: Run, check: Check): TemplateResult {
  const state = stateOf(run, check);
  return html`<li class=${state}>
    <span class="mark" role="img" aria-label=${state}>
      ${state === 'passed' ? icon('check') : nothing}${state === 'failed' ? icon('close') : nothing}
    </span>
    <div><span class="check-name">${withCode(check.name)}</span>${hint(guide, check)}</div>
  </li>`;
}

function hint({ view, checks }: Guide, check: Check): unknown {
  const { result, showsStrongerHint } = check;
  if (!result || result.passed) return nothing;
  const { place } = result;
  const more = () =>
    showsStrongerHint ? view.showDialog('compare') : checks.strengthenHint(check);
  return html`<p>${withCode(result.hint)}</p>
    <div aria-live="polite">
      ${showsStrongerHint ? html`<p class="stronger">${withCode(result.stronger)}</p>` : nothing}
    </div>
    <p class="hint-actions row wrap">
      ${place && button(`Go to line ${place.line}`, () => view.reveal(place), 'small')}
      ${button(showsStrongerHint ? 'Show the diff' : 'Stronger hint', more, 'small')}
      <a href=${guideLink('troubleshooting', result.see)}>Troubleshooting</a>
    </p>`;
}

customElements.define('check-results', CheckResults);
