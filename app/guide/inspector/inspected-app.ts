import type { LabLink } from '../preview/lab-link.ts';

/** What the inspector needs of the app that it shows. */
export interface InspectedApp {
  readonly lab: LabLink;
  readonly origin: string;
  readonly usesRealGitHub: boolean;
  /** Runs something that the user asked for, and shows the text that it returns or its failure. */
  run(action: Promise<string | void>): Promise<void>;
  /** Reading storage takes work, so the inspector says whether it is on show. */
  showStorage(onShow: boolean): void;
}
