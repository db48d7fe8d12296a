import type { Problem } from '../../shared/guide-protocol.ts';
import type { Guide } from './guide.ts';

export const PANES = ['lesson', 'editor', 'preview', 'inspector'] as const;

export type Pane = (typeof PANES)[number];

export type DialogName =
  'lessons' | 'catch-up' | 'backups' | 'settings' | 'tracker' | 'compare' | 'conflict' | 'new-file';

export type Place = Omit<Problem, 'message'>;

/** What the learner has open. */
export class View {
  /** The pane in front, on a screen too small for all of them. */
  pane: Pane = 'lesson';
  dialog?: DialogName;
  /** Where the editor was last asked to put its cursor. */
  place?: Place;
  #chosen?: { path: string; during: string };
  readonly #guide: Guide;

  constructor(guide: Guide) {
    this.#guide = guide;
  }

  /** The file in the editor: the last one chosen during this lesson, or else its main file. */
  get file(): string | undefined {
    const { current, buffers } = this.#guide;
    const chosen = this.#chosen?.during === current.slug ? [this.#chosen.path] : [];
    const { paths } = buffers;
    return [...chosen, ...current.files].find((path) => paths.includes(path)) ?? paths[0];
  }

  chooseFile(path: string): void {
    this.#chosen = { path, during: this.#guide.current.slug };
    this.#guide.changed();
  }

  /** Opens a file and moves the focus into it. */
  reveal(place: Place): void {
    if (place.file && !this.#guide.buffers.paths.includes(place.file)) {
      this.#guide.say({ text: `Your workspace has no ${place.file}.` });
      return;
    }
    this.place = { ...place };
    if (place.file) this.chooseFile(place.file);
    this.showPane('editor');
  }

  showPane(pane: Pane): void {
    this.pane = pane;
    this.#guide.changed();
  }

  showDialog(dialog?: DialogName): void {
    this.dialog = dialog;
    this.#guide.changed();
  }
}
