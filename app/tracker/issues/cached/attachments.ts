/**
 * A picture that was uploaded to a private repository needs a login, which this app's requests for
 * pictures do not have. The API gives an address that works without one, signed for five minutes.
 */
import { imageKey } from '../../../../sw/protocol.ts';
import { webOrigin } from '../../account/hosts.ts';
import { optionalText, record } from '../../github/shapes.ts';
import type { Issue, IssueComment } from '../../github/types.ts';
import { issuePath } from './pages.ts';
import type { Reader } from './reader.ts';

/** Uploads were once filed under their repository, and are now under `user-attachments`. */
const ATTACHMENT_PATH = /^\/(?:user-attachments\/assets|[^/]+\/[^/]+\/assets\/\d+)\/([\w-]+)$/;
/** A post's pictures fail at different moments, and should still cost only one request. */
const SHARE_SIGNATURES_MS = 60_000;

/** Where the API has an issue's description, or one of its comments. A pending one is nowhere. */
export function postPath(issue: Issue, comment?: IssueComment): string | undefined {
  if ((comment ?? issue).id < 0) return undefined;
  return comment ? `/repos/${issue.repo}/issues/comments/${comment.id}` : issuePath(issue);
}

/** Finds the addresses from which one post's pictures can be loaded. */
export class Attachments {
  readonly #reader: Reader;
  readonly #postPath: string | undefined;
  #signing = Promise.resolve<URL[]>([]);
  #askedAt = 0;

  constructor(reader: Reader, postPath: string | undefined) {
    this.#reader = reader;
    this.#postPath = postPath;
  }

  /** Yields the addresses to try for a picture. The next is wanted only if the last one failed. */
  async *addressesOf(url: URL): AsyncGenerator<string, undefined> {
    const reader = this.#reader;
    const isOnSite = url.origin === webOrigin(reader.session.apiUrl);
    const id = isOnSite && ATTACHMENT_PATH.exec(url.pathname)?.[1];
    if (!id) {
      yield url.href;
      return;
    }

    // Only this account's cache says under which address the worker has saved the picture.
    const keyPath = `/offline-issues/attachments/${id}`;
    const key = await reader.saved(keyPath, String);
    if (key) yield key.data;
    // This is enough in a public repository, and costs no quota.
    yield url.href;

    const isThisPicture = new RegExp(`[/-]${id}(\\.\\w+)?$`);
    const signed = (await this.#signed()).find(({ pathname }) => isThisPicture.test(pathname));
    if (!signed) return;
    await reader.save(keyPath, imageKey(signed.href), Date.now());
    yield signed.href;
  }

  async #signed(): Promise<URL[]> {
    if (!this.#postPath || !this.#reader.session.token) return [];
    if (Date.now() - this.#askedAt > SHARE_SIGNATURES_MS) {
      this.#askedAt = Date.now();
      this.#signing = this.#reader
        .unsaved(this.#postPath, parsePictures, { accept: 'application/vnd.github.html+json' })
        .then(({ data }) => data)
        .catch(() => {
          // The picture's placeholder says that it is missing, and a retry asks again.
          this.#askedAt = 0;
          return [];
        });
    }
    return await this.#signing;
  }
}

/** A parsed document loads and runs nothing. */
function parsePictures(raw: unknown): URL[] {
  const html = optionalText(record(raw).body_html) ?? '';
  const { images } = new DOMParser().parseFromString(html, 'text/html');
  return [...images].flatMap(({ src }) => (URL.canParse(src) ? new URL(src) : []));
}
