import * as v from 'valibot';
import { NETWORK_MODES } from '../../shared/network-modes.ts';
import { APP_PATH, SOCKET_PATH } from '../../shared/lab-protocol.ts';
import type { ServerCommands, ServerEvents } from '../../shared/lab-protocol.ts';
import { dispatchTo, type Dispatch, type Notify } from '../../shared/rpc.ts';
import type { LearnerApp } from '../build/learner-app.ts';
import { listSteps } from '../course/course.ts';
import { openStepHost, PLAIN_HOST } from '../course/step-host.ts';
import { contentHash, type Files } from '../files.ts';
import type { PracticeGitHub } from '../../practice-github/practice-github.ts';
import { withHeaders } from '../http/handler.ts';
import type { Network } from '../http/network.ts';
import type { Site } from '../http/site.ts';
import { servePages } from '../http/socket-calls.ts';
import { addProbes, type Probes } from './add-probes.ts';
import { withLab } from './lab-pages.ts';
import { OWN_PROCESS } from './lab-replies.ts';
import { OneOffErrors } from './one-off-errors.ts';
import { watchTraffic } from './server-reports.ts';
import { SourcePlaces } from './source-places.ts';

interface HostOptions {
  site: Site;
  guide: Site;
  api: Site;
  github: PracticeGitHub;
  network: Network;
  probes: Probes;
  /** Resets the app, the network and the practice data. The learner's preview lacks this. */
  restart?: () => unknown;
}

/** An origin that serves an app with the probes in it, and the lab page that watches it. */
export class AppHost {
  stepHost = Promise.resolve(PLAIN_HOST);
  readonly network: Network;
  readonly github: PracticeGitHub;
  readonly #options: HostOptions;
  readonly #notify: Notify<ServerEvents>;
  readonly #places = new SourcePlaces();
  readonly #errors: OneOffErrors;
  #app: LearnerApp | undefined;
  #files: Files = new Map();
  #etags: Record<string, string> = {};
  #release = 1;
  #followed = '';

  constructor(options: HostOptions) {
    const { site, guide, github, network } = options;
    this.#options = options;
    this.network = network;
    this.github = github;
    this.#errors = new OneOffErrors(github, () => this.#broadcast());

    const guarded = network.guard(async (request) =>
      (await this.stepHost).serveApp(request, APP_PATH, this.#files),
    );
    const handle = withLab(guarded, guide);
    site.serve(async (request) => withHeaders(await handle(request), OWN_PROCESS), [guide]);
    this.#notify = servePages(site, SOCKET_PATH, this.#commands(), () => this.#broadcast());
    watchTraffic(network, site.origin, (request) => this.#notify('request', request));
    network.on('mode', () => this.#broadcast());
  }

  show(app: LearnerApp, release = 1): void {
    const base = this.#options.site.origin + APP_PATH;
    this.#app = app;
    this.#release = release;
    this.#files = addProbes(app, this.#options.probes, base, release);
    this.#places.add(app);
    this.#etags = {};
    for (const [path, content] of this.#files) {
      const url = base + encodeURI(path);
      this.#etags[url] = this.#etags[url.replace(/\/index\.html$/, '/')] =
        `"${contentHash(content)}"`;
    }
    this.#broadcast();
  }

  /** Starts the step's own host, and starts it again after each jump. */
  follow(step: string, generation: string): void {
    if (this.#followed === `${step} ${generation}`) return;
    this.#followed = `${step} ${generation}`;
    const found = listSteps().find(({ slug }) => slug === step);
    this.stepHost = found
      ? openStepHost(found, this.#options.api.origin)
      : Promise.resolve(PLAIN_HOST);
    // A host.ts that does not load is reported by each request, and must not stop the server.
    this.stepHost.catch(() => undefined);
  }

  async #ship(): Promise<void> {
    const app = this.#app;
    if (!app) throw new Error('There is nothing to ship until the app builds.');
    const next = await app.nextRelease();
    // If the learner saved during the build, that newer version stays.
    if (this.#app === app) this.show(next, this.#release + 1);
  }

  #commands(): Dispatch {
    const { network, restart } = this.#options;
    return dispatchTo<Partial<Record<keyof ServerCommands, (...inputs: unknown[]) => unknown>>>({
      setMode: (mode) => network.setMode(v.parse(v.picklist(NETWORK_MODES), mode)),
      ship: () => this.#ship(),
      failNext: (kind, armed) =>
        this.#errors.set(v.parse(v.picklist(['read', 'write']), kind), armed === true),
      locate: (stack) => this.#places.locate(String(stack)),
      ...(restart && { restart }),
    });
  }

  #broadcast(): void {
    const { site, api, network } = this.#options;
    this.#notify('status', {
      mode: network.mode,
      release: this.#release,
      failNext: this.#errors.armed,
      watched: [site.origin, api.origin],
      etags: this.#etags,
    });
  }
}
