import type { Messages } from '../core/messages.ts';
import type { LabLink } from '../preview/lab-link.ts';

/** What the inspector needs of the app that it shows. */
export interface InspectedApp {
  readonly lab: LabLink;
  readonly messages: Messages;
  readonly usesRealGitHub: boolean;
  /** Reading storage takes work, so the inspector says whether it is on show. */
  showStorage(onShow: boolean): void;
}
