export type RequestKind = 'page' | 'script' | 'style' | 'media' | 'data';

/** A request as the page saw it. */
export interface PageRequest {
  /** The path, or the whole address on another origin. Queries may change or hold secrets. */
  path: string;
  kind: RequestKind;
  /** `html` is a web page that arrived in place of a script or a style. */
  outcome: 'waiting' | 'arrived' | 'failed' | 'html';
  status?: number;
  fromWorker: boolean;
  /** Whether the host was asked for it, by the page or by the worker. */
  reachedHost?: boolean;
  /** Of the body, for the page itself and for its scripts and styles. */
  hash?: string;
}

/** What became of one attempt to open a page. */
export interface PageLoad {
  /** The path and query that were opened. */
  path: string;
  /** Where the tab ended up, after any redirect. */
  finalPath: string;
  state: 'waiting' | 'shown' | 'failed' | 'frozen' | 'looping';
  /** The browser's reason, if the state is `failed`. */
  error?: string;
  /** The first is the request for the page itself. */
  requests: PageRequest[];
  /** The visible pieces of text. */
  text: string[];
  uncaughtErrors: string[];
  /** How long it took until the page showed this text. */
  elapsedMs: number;
  /** A JPEG, in base64. */
  screenshot?: string;
}

export function isCode({ kind }: PageRequest): boolean {
  return kind === 'script' || kind === 'style';
}

export function pathOf(url: string, appOrigin: string): string {
  const { origin, pathname } = new URL(url);
  return origin === appOrigin ? pathname : origin + pathname;
}
