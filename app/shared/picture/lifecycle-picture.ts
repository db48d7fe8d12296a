import { escapeHtml } from '../escape-html.ts';
import { figure } from './figure.ts';

const NAMES = {
  installing: 'Installing',
  waiting: 'Waiting',
  active: 'Active',
  redundant: 'Redundant',
};

export type Phase = keyof typeof NAMES;

export const PHASES = Object.keys(NAMES) as Phase[];

export interface LifecycleStep {
  /** Plain text, in which backticks mark code. */
  label: string;
  /** Where each worker is once the step has happened. */
  workers: { name: string; phase: Phase }[];
}

/** Workers moving through their lifecycle, as HTML that picture.css styles. */
export function lifecyclePicture(caption: string, steps: LifecycleStep[]): string {
  // Each worker keeps one colour, so that the eye can follow it from row to row.
  const names = [...new Set(steps.flatMap(({ workers }) => workers.map(({ name }) => name)))];
  const cell = ({ workers }: LifecycleStep, column: Phase) => {
    const chips = workers
      .filter(({ phase }) => phase === column)
      .map(({ name }) => `<b data-colour="${names.indexOf(name) % 3}">${escapeHtml(name)}</b>`);
    return `<span class="picture-cell" data-phase="${column}">${chips.join('')}</span>`;
  };
  return figure({
    kind: 'lifecycle',
    caption,
    columns: PHASES.map((phase) => ({ name: NAMES[phase] })),
    rows: steps.map((step) => ({
      label: step.label,
      drawing: PHASES.map((phase) => cell(step, phase)).join(''),
      description: step.workers.map(({ name, phase }) => `${name} is ${phase}`).join(', '),
    })),
  });
}
