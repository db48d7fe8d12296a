import { PAGE_START_EVENT } from '../../shared/check-protocol.ts';
import { nextEvent } from '../../shared/wait.ts';
import type { Activity, Conditions, Observation } from './in-app/messages.ts';
import { EvidenceCollector } from './in-app/evidence.ts';
import { Watcher } from './in-app/watcher.ts';
import { observe, wrap, type OnEnd } from '../hooks/wrap.ts';

const MOST_OWN_RELOADS = 5;

export interface RegisterCall {
  url: string;
  type?: WorkerType;
  /** Whether the page had finished loading. */
  afterLoad: boolean;
  scope?: string;
  error?: string;
}

export interface TabOptions {
  /** False removes `navigator.serviceWorker`, as in an insecure context. */
  serviceWorker?: boolean;
}

/** What a tab shares with the check that opened it. */
interface TabHost {
  conditions: Conditions;
  registerCalls: RegisterCall[];
  /** These replace the page's own. */
  registerOptions: RegistrationOptions;
  onObservation(observation: Observation): void;
  onChange(): void;
  onReloadLoop(): void;
}

/** A frame that stands in for a tab, with a watcher in each document that it loads. */
export class Tab {
  readonly url: string;
  loads = 0;
  /** How often the page has left of its own accord since the check last loaded it. */
  ownReloads = 0;
  readonly #frame = document.createElement('iframe');
  readonly #host: TabHost;
  #watcher?: Watcher;
  /** The document that is on its way out. Null is the browser's error page. */
  #leaving?: Document | null;

  constructor(url: string, { serviceWorker = true }: TabOptions, host: TabHost) {
    this.url = url;
    this.#host = host;
    Object.assign(this.#frame, { src: url, width: 800, height: 600 });
    // Nobody sees it, and painting it would take a fifth of a check's time.
    this.#frame.style.cssText = 'position:fixed;inset:0;opacity:0';
    this.#frame.addEventListener(PAGE_START_EVENT, () => this.#watch(serviceWorker));
    this.#frame.addEventListener('load', () => {
      if (this.#leaving === null) this.#leaving = undefined;
    });
    document.body.append(this.#frame);
  }

  get window(): Window & typeof globalThis {
    return this.#frame.contentWindow as Window & typeof globalThis;
  }

  /** Null while the frame shows the browser's error page, which is on an origin of its own. */
  get document(): Document | null {
    return this.#frame.contentDocument;
  }

  get state(): 'loading' | 'loaded' | 'failed' {
    const { document } = this;
    if (document === this.#leaving) return 'loading';
    if (!document) return 'failed';
    return document.readyState === 'complete' && document.URL !== 'about:blank'
      ? 'loaded'
      : 'loading';
  }

  get activity(): Activity {
    const activity = this.#watcher?.activity ?? { local: false, network: false, timer: false };
    return { ...activity, network: activity.network || this.state === 'loading' };
  }

  impose(conditions: Conditions): void {
    this.#watcher?.impose(conditions);
  }

  /** Resolves when the next page, or the browser's error page, has loaded. */
  nextLoad(): Promise<undefined> {
    return nextEvent(this.#frame, 'load');
  }

  reload(): void {
    this.#leaving = this.document;
    this.ownReloads = 0;
    if (this.document) this.window.location.reload();
    else this.#frame.src = this.url;
  }

  close(): void {
    this.#frame.remove();
  }

  #watch(serviceWorker: boolean): void {
    const { window, document } = this;
    const { conditions, onObservation, onChange, onReloadLoop } = this.#host;
    this.loads++;
    const evidence = new EvidenceCollector(window, (observation) => {
      // The requests of a page that is on its way out fail through no fault of its own.
      const isCutOff = observation.type === 'error' && observation.error.kind !== 'uncaught';
      if (!(isCutOff && this.#leaving === document)) onObservation(observation);
    });
    this.#watcher = new Watcher(window, onChange, evidence);
    this.#watcher.impose(conditions);
    this.#recordRegisterCalls();
    if (!serviceWorker) Reflect.deleteProperty(window.Navigator.prototype, 'serviceWorker');
    // The result must not depend on the learner's Wi-Fi, or on which tab they are looking at.
    Object.defineProperty(window.navigator, 'onLine', { value: true, configurable: true });
    Object.defineProperties(document, {
      hidden: { value: false, configurable: true },
      visibilityState: { value: 'visible', configurable: true },
    });
    // A background tab has no animation frames.
    window.requestAnimationFrame = (draw) =>
      window.setTimeout(() => draw(window.performance.now()), 16);
    window.cancelAnimationFrame = (frame) => window.clearTimeout(frame);
    // A dialog would stop the checks until somebody answered it.
    Object.assign(window, { alert: () => undefined, confirm: () => false, prompt: () => null });

    window.addEventListener('beforeunload', () => {
      if (this.#leaving === document) return;
      this.#leaving = document;
      if (++this.ownReloads > MOST_OWN_RELOADS) onReloadLoop();
    });
    window.addEventListener('pagehide', () => (this.#watcher = undefined));
  }

  #recordRegisterCalls(): void {
    wrap(this.window.ServiceWorkerContainer.prototype, ['register'], (register, args) => {
      const options = { ...(args[1] as RegistrationOptions), ...this.#host.registerOptions };
      const afterLoad = this.document?.readyState === 'complete';
      const call: RegisterCall = { url: String(args[0]), type: options.type, afterLoad };
      this.#host.registerCalls.push(call);
      const onEnd: OnEnd = ({ value, error }) => {
        if (value) call.scope = (value as ServiceWorkerRegistration).scope;
        else call.error = String(error);
      };
      return observe(() => register(args[0], options), onEnd);
    });
  }
}
