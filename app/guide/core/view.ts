import { signal } from '@preact/signals-core';
import type { Lesson, Problem } from '../../shared/guide-protocol.ts';
import type { CoreStores } from './core-stores.ts';

export const PANES = ['lesson', 'editor', 'preview', 'inspector'] as const;

export type Pane = (typeof PANES)[number];

/** Percentages of the workbench, when one pane is enlarged or none is. The editor gets the rest. */
const SIZES = {
  none: { lesson: 29, preview: 28, inspector: 33 },
  lesson: { lesson: 48, preview: 22, inspector: 33 },
  editor: { lesson: 29, preview: 20, inspector: 33 },
  preview: { lesson: 29, preview: 44, inspector: 33 },
  inspector: { lesson: 29, preview: 28, inspector: 62 },
};

export type SizedPane = keyof typeof SIZES.none;

export type DialogName =
  'lessons' | 'catch-up' | 'backups' | 'settings' | 'tracker' | 'compare' | 'conflict' | 'new-file';

export type Place = Omit<Problem, 'message'>;

/** What the learner has open. */
export class View {
  /** The pane in front, on a screen too small for all of them. */
  readonly pane = signal<Pane>('lesson');
  /** The pane that has been given more room, on a screen that shows them all. */
  readonly enlarged = signal<Pane>();
  readonly sizes = {
    lesson: signal(SIZES.none.lesson),
    preview: signal(SIZES.none.preview),
    inspector: signal(SIZES.none.inspector),
  };
  readonly isInspectorFolded = signal(false);
  readonly dialog = signal<DialogName>();
  /** Where the editor was last asked to put its cursor. */
  readonly place = signal<Place>();
  readonly #chosen = signal<{ path: string; during: Lesson }>();
  readonly #stores: CoreStores;

  constructor(stores: CoreStores) {
    this.#stores = stores;
  }

  /** The file in the editor: the last one chosen during this lesson, or else its main file. */
  get file(): string | undefined {
    const lesson = this.#stores.current;
    const chosen = this.#chosen.value?.during === lesson ? [this.#chosen.value.path] : [];
    const { paths } = this.#stores.buffers;
    return [...chosen, ...lesson.files].find((path) => paths.includes(path)) ?? paths[0];
  }

  chooseFile(path: string): void {
    this.#chosen.value = { path, during: this.#stores.current };
  }

  /** Opens a file and moves the focus into it. */
  reveal(place: Place): void {
    if (place.file && !this.#stores.buffers.paths.includes(place.file)) {
      return this.#stores.messages.say({ text: `Your workspace has no ${place.file}.` });
    }
    this.place.value = { ...place };
    if (place.file) this.chooseFile(place.file);
    this.showPane('editor');
  }

  showPane(pane: Pane): void {
    this.pane.value = pane;
  }

  /** The editor and the preview take the inspector's room too. */
  enlarge(pane?: Pane): void {
    const [before, after] = [SIZES[this.enlarged.value ?? 'none'], SIZES[pane ?? 'none']];
    for (const name of ['lesson', 'preview', 'inspector'] as const) {
      // A pane that need not change keeps the size that the learner gave it.
      if (after[name] !== before[name]) this.sizes[name].value = after[name];
    }
    this.enlarged.value = pane;
    this.isInspectorFolded.value = pane === 'editor' || pane === 'preview';
  }

  showDialog(dialog?: DialogName): void {
    this.dialog.value = dialog;
  }
}
