import { PAGE_START_EVENT, type SourceTexts } from '../../shared/check-protocol.ts';
import { buildLearnerApp } from '../build/learner-app.ts';
import { filesHash, type Files } from '../files.ts';
import { decodeText } from '../text.ts';
import { workerPrelude } from './lab-scripts.ts';

const PAGE_PRELUDE = `<script>frameElement?.dispatchEvent(new Event('${PAGE_START_EVENT}'))</script>`;

/** Each lane has a GitHub of its own, whose address takes the place of this one. */
const ANY_API_URL = 'http://localhost:00000';

/** Builds sources, and remembers each build, since most checks of a run want the same ones. */
export type Builder = (sources: Files, release: number) => Promise<Files>;

export function createBuilder(): Builder {
  const builds = new Map<string, Promise<Files>>();
  return (sources, release) => {
    const key = `${filesHash(sources)}:${release}`;
    const build =
      builds.get(key) ?? buildLearnerApp(sources, ANY_API_URL, release).then(({ files }) => files);
    builds.set(key, build);
    return build;
  };
}

/** The versions of the learner's app that one check serves, each with the lab's preludes in it. */
export class Deployment {
  files: Files = new Map();
  readonly #check: string;
  readonly #build: Builder;
  readonly #apiUrl: string;
  #sources: Files;
  #release = 1;
  #deploys = 0;

  constructor(check: string, sources: Files, build: Builder, apiUrl: string) {
    this.#check = check;
    this.#sources = sources;
    this.#build = build;
    this.#apiUrl = apiUrl;
  }

  async deploy(): Promise<void> {
    const files = new Map(await this.#build(this.#sources, this.#release));
    for (const [path, content] of files) {
      if (path.endsWith('.html')) files.set(path, Buffer.from(watchedPage(content.toString())));
      if (path.endsWith('.js') && content.includes(ANY_API_URL)) {
        files.set(path, Buffer.from(content.toString().replaceAll(ANY_API_URL, this.#apiUrl)));
      }
    }
    files.set('sw.js', Buffer.from(await this.#watchedWorker(String(files.get('sw.js')))));
    this.files = files;
  }

  /** With no changes, it ships the next release, in which each of the app's own scripts differs. */
  ship({ append, replace }: { append?: SourceTexts; replace?: SourceTexts }): Promise<void> {
    if (!append && !replace) this.#release++;
    const sources = new Map(this.#sources);
    for (const [path, text] of Object.entries(replace ?? {})) sources.set(path, Buffer.from(text));
    for (const [path, text] of Object.entries(append ?? {})) {
      const before = sources.get(path);
      sources.set(path, Buffer.from(before ? `${decodeText(before)}\n${text}` : text));
    }
    this.#sources = sources;
    return this.deploy();
  }

  async #watchedWorker(script: string): Promise<string> {
    return `// Deploy ${++this.#deploys}
      ${await workerPrelude()}
      labPrelude.watchWorker('${this.#check}');
      try {
        ${script}
      } catch (error) {
        labPrelude.reportCrash(error);
        throw error;
      }`;
  }
}

/** Anything in front of the doctype would put the page in quirks mode. */
function watchedPage(html: string): string {
  return html.replace(/^(\s*<!doctype[^>]*>)?/i, `$1${PAGE_PRELUDE}`);
}
