import { APP_PATH, RELEASE_META, type PageState } from '../../shared/lab-protocol.ts';
import { pause } from '../../shared/wait.ts';

const LOOK_MS = 100;
/** This many reloads that nobody asked for, each soon after the last, are a loop. */
const LOOP_RELOADS = 8;
const LOOP_GAP_MS = 5000;

interface FrameListeners {
  changed(): void;
  /** A page has been asked for. */
  loading(): void;
  /** The page that was there before went away at this time. */
  left(at: number): void;
}

/** The learner's app, in a frame of the lab page. */
export class AppFrame {
  state: PageState = { status: 'closed', path: '', controlled: false, release: 1 };
  #frame: HTMLIFrameElement | null = null;
  #current: Document | null = null;
  /** The document that stays on show until the one that was asked for arrives. */
  #leaving: Document | null = null;
  #arrival = { time: 0, url: '', repeats: 0 };
  #lastAsked = '';
  readonly #listeners: FrameListeners;

  constructor(listeners: FrameListeners) {
    this.#listeners = listeners;
    setInterval(() => this.#look(), LOOK_MS);
  }

  /** The app's document, unless it is missing or on its way out. */
  get document(): Document | null {
    this.#look();
    return ['loading', 'ready'].includes(this.state.status) ? this.#current : null;
  }

  /** Navigates the frame that is there, as a tab would: a new frame would free the old worker. */
  open(path = this.state.path): void {
    const url = appUrl(path);
    const page = this.#frame?.contentDocument;
    if (page && page.URL !== 'about:blank') {
      const isSamePage = page.URL.split('#')[0] === url.split('#')[0];
      if (page.URL !== url) page.location.replace(url);
      if (isSamePage && (page.URL === url || url.includes('#'))) page.location.reload();
    } else {
      this.#mount(url);
    }
    this.#leaving = page ?? null;
    this.#arrival.repeats = 0;
    this.#lastAsked = url;
    this.#set({ status: 'asking', path: pathOf(url) });
  }

  close(status: 'closed' | 'resetting' | 'looping' = 'closed'): void {
    this.#frame?.remove();
    this.#frame = null;
    this.#listeners.left(Date.now());
    this.#set({ status, controlled: false });
  }

  /** An error page hides its address, so the last one that was asked for stands in for it. */
  noteAsked(url: string): void {
    this.#lastAsked = url;
  }

  async loaded(): Promise<void> {
    while (['asking', 'loading'].includes(this.state.status)) await pause(LOOK_MS / 4);
  }

  #mount(src: string): void {
    this.#frame?.remove();
    this.#frame = Object.assign(document.createElement('iframe'), { title: 'Your app', src });
    this.#frame.addEventListener('load', () => this.#look());
    document.body.append(this.#frame);
  }

  #look(): void {
    if (!this.#frame) return;
    const page = this.#frame.contentDocument;
    if (!page) {
      this.#set({ status: 'failed', path: pathOf(this.#lastAsked), controlled: false });
      return;
    }
    if (page === this.#leaving || page.URL === 'about:blank') return;
    if (page !== this.#current) this.#arrive(page);
    if (this.#arrival.repeats >= LOOP_RELOADS) return this.close('looping');
    this.#set({
      status: page.readyState === 'complete' ? 'ready' : 'loading',
      path: pathOf(page.URL),
      controlled: Boolean(page.defaultView?.navigator.serviceWorker?.controller),
      release: Number(page.querySelector<HTMLMetaElement>(`[name=${RELEASE_META}]`)?.content ?? 1),
    });
  }

  #arrive(page: Document): void {
    const { time, url, repeats } = this.#arrival;
    const again = page.URL === url && Date.now() - time < LOOP_GAP_MS;
    this.#arrival = { time: Date.now(), url: page.URL, repeats: again ? repeats + 1 : 0 };
    this.#current = page;
    const view = page.defaultView;
    if (view) this.#listeners.left(Date.now() - view.performance.now());
    view?.addEventListener('beforeunload', () => {
      this.#leaving = page;
      this.#set({ status: 'asking' });
    });
  }

  #set(news: Partial<PageState>): void {
    const state = { ...this.state, ...news };
    if (JSON.stringify(state) === JSON.stringify(this.state)) return;
    if (state.status === 'asking' && this.state.status !== 'asking') this.#listeners.loading();
    this.state = state;
    this.#listeners.changed();
  }
}

function appUrl(path: string): string {
  const folder = location.origin + APP_PATH;
  const url = URL.canParse(path, folder) ? new URL(path, folder).href : '';
  if (url.startsWith(folder)) return url;
  throw new Error(`"${path}" is outside your app. Give a path under ${APP_PATH}, such as blog/.`);
}

/** A page that has wandered out of the app comes back to its front page on the next load. */
function pathOf(url: string): string {
  const folder = location.origin + APP_PATH;
  return url.startsWith(folder) ? url.slice(folder.length) : '';
}
