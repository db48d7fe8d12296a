import { PAGE_START_EVENT, type SourceTexts } from '../../shared/check-protocol.ts';
import type { Place } from '../../shared/check-results.ts';
import { APP_PATH } from '../../shared/lab-protocol.ts';
import { buildLearnerApp, type LearnerApp } from '../build/learner-app.ts';
import { filesHash, type Files } from '../files.ts';
import { addProbes, WORKER_FILE } from '../preview/add-probes.ts';
import { labScript } from '../preview/lab-build.ts';
import { SourcePlaces } from '../preview/source-places.ts';
import { decodeText } from '../text.ts';

/** The runner shares the page's origin, so it adds the page's hooks itself when it hears this. */
const PAGE_PROBE = `frameElement?.dispatchEvent(new Event('${PAGE_START_EVENT}'))`;

/** Each lane has a GitHub of its own, whose address takes the place of this one. */
const ANY_API_URL = 'http://localhost:00000';

/** Builds sources, and remembers each build, since most checks of a run want the same ones. */
export type Builder = (sources: Files, release: number) => Promise<LearnerApp>;

export function createBuilder(): Builder {
  const builds = new Map<string, Promise<LearnerApp>>();
  return (sources, release) => {
    const key = `${filesHash(sources)}:${release}`;
    const build = builds.get(key) ?? buildLearnerApp(sources, ANY_API_URL, release);
    builds.set(key, build);
    return build;
  };
}

/** The versions of the learner's app that one check serves, each with the checks' probes in it. */
export class Deployment {
  files: Files = new Map();
  readonly #check: string;
  readonly #build: Builder;
  readonly #apiUrl: string;
  readonly #places = new SourcePlaces();
  /** How many lines of each source file are the learner's, since a check may add or replace some. */
  readonly #ownLines: Map<string, number>;
  readonly #learnerSources: Files;
  #sources: Files;
  #isRolledBack = false;
  #release = 1;
  #deploys = 0;

  constructor(check: string, sources: Files, build: Builder, apiUrl: string) {
    this.#check = check;
    this.#sources = this.#learnerSources = sources;
    this.#ownLines = new Map(
      [...sources].map(([path, content]) => [path, String(content).split('\n').length]),
    );
    this.#build = build;
    this.#apiUrl = apiUrl;
  }

  async deploy(): Promise<void> {
    const app = await this.#build(this.#sources, this.#release);
    const hooks = await labScript('checks/in-app/worker.ts');
    // The count makes each deploy's worker differ from the last, so that the browser updates it.
    const worker = `/* ${++this.#deploys} */ var codelabCheck = '${this.#check}'; ${hooks} try {`;
    const files = addProbes(app, { page: PAGE_PROBE, worker }, `http://localhost${APP_PATH}`, 1);
    for (const path of app.maps.keys()) {
      const script = String(files.get(path)).replaceAll(ANY_API_URL, this.#apiUrl);
      const ending = path === WORKER_FILE ? '} catch (error) { codelabCrash(error); }' : '';
      files.set(path, Buffer.from(script + ending));
    }
    if (!this.#isRolledBack) this.#places.add(app);
    this.files = files;
  }

  /** Deploys an older version of the app, or with none, the learner's own again. */
  roll(older?: Files): Promise<void> {
    this.#isRolledBack = Boolean(older);
    this.#sources = older ?? this.#learnerSources;
    return this.deploy();
  }

  /** The learner's own line in a stack trace. */
  locate(stack: string): Place | undefined {
    const { file = '', line = 0 } = this.#places.locate(stack) ?? {};
    return line > 0 && line <= (this.#ownLines.get(file) ?? 0) ? { file, line } : undefined;
  }

  /** With no changes, it ships the next release, in which each of the app's own scripts differs. */
  ship({ append, replace }: { append?: SourceTexts; replace?: SourceTexts }): Promise<void> {
    if (!append && !replace) this.#release++;
    const sources = new Map(this.#sources);
    for (const [path, text] of Object.entries(replace ?? {})) {
      sources.set(path, Buffer.from(text));
      this.#ownLines.delete(path);
    }
    for (const [path, text] of Object.entries(append ?? {})) {
      const before = sources.get(path);
      sources.set(path, Buffer.from(before ? `${decodeText(before)}\n${text}` : text));
    }
    this.#sources = sources;
    return this.deploy();
  }
}
