import { signal, type ReadonlySignal } from '@preact/signals-core';
import type { Lesson, Problem } from '../../shared/guide-protocol.ts';
import type { Buffers } from './buffers.ts';
import type { Messages } from './messages.ts';

export const PANES = ['lesson', 'editor', 'preview', 'inspector'] as const;

export type Pane = (typeof PANES)[number];

export type DialogName =
  'lessons' | 'catch-up' | 'backups' | 'settings' | 'tracker' | 'compare' | 'conflict' | 'new-file';

export type Place = Omit<Problem, 'message'>;

type Stores = { current: ReadonlySignal<Lesson>; buffers: Buffers; messages: Messages };

/** What the learner has open. */
export class View {
  /** The pane in front, on a screen too small for all of them. */
  readonly pane = signal<Pane>('lesson');
  /** The pane that has been given more room, on a screen that shows them all. */
  readonly enlarged = signal<Pane>();
  readonly isInspectorFolded = signal(false);
  readonly dialog = signal<DialogName>();
  /** Where the editor was last asked to put its cursor. */
  readonly place = signal<Place>();
  readonly #chosen = signal<{ path: string; during: Lesson }>();
  readonly #stores: Stores;

  constructor(stores: Stores) {
    this.#stores = stores;
  }

  /** The file in the editor: the last one chosen during this lesson, or else its main file. */
  get file(): string | undefined {
    const lesson = this.#stores.current.value;
    const chosen = this.#chosen.value?.during === lesson ? [this.#chosen.value.path] : [];
    const { paths } = this.#stores.buffers;
    return [...chosen, ...lesson.files].find((path) => paths.includes(path)) ?? paths[0];
  }

  chooseFile(path: string): void {
    this.#chosen.value = { path, during: this.#stores.current.value };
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
    this.enlarged.value = pane;
    this.isInspectorFolded.value = pane === 'editor' || pane === 'preview';
  }

  showDialog(dialog?: DialogName): void {
    this.dialog.value = dialog;
  }
}
