import type { RequestReport } from '../../shared/inspector-reports.ts';
import type { RequestRow } from '../../shared/lab-protocol.ts';
import { requestRows } from './request-rows.ts';

const MAX_ROWS = 200;
/** A row takes up to four reports, and the oldest rows must not lose some of theirs. */
const MAX_REPORTS = MAX_ROWS * 5;

export class RequestLog {
  readonly #reports = new Map<string, RequestReport>();
  #rows: RequestRow[] | null = null;
  #watched: string[] = [];
  #clearedAt = 0;

  watch(origins: string[]): void {
    this.#watched = origins;
    this.#rows = null;
  }

  add(request: RequestReport): void {
    const url = request.url.replace(/#.*/, '');
    // The tab's icon is the browser's business, and data: and blob: URLs are not requests at all.
    if (!url.startsWith('http') || url === `${location.origin}/favicon.ico`) return;
    this.#reports.set(request.id, { ...request, url });
    const [oldest = ''] = this.#reports.keys();
    if (this.#reports.size > MAX_REPORTS) this.#reports.delete(oldest);
    this.#rows = null;
  }

  /** Ends what these reporters were waiting for, since they are gone and cannot say so. */
  abandon(reporters: RequestReport['reporter'][], before = Date.now()): void {
    for (const request of this.#reports.values()) {
      if (request.end || request.start > before || !reporters.includes(request.reporter)) continue;
      this.add({ ...request, end: before, failed: true, cancelled: true });
    }
  }

  clear(): void {
    this.#clearedAt = Date.now();
  }

  /** Cleared rows too: an install's total must outlive them. */
  all(): RequestRow[] {
    return (this.#rows ??= requestRows([...this.#reports.values()], this.#watched));
  }

  shown(): RequestRow[] {
    return this.all()
      .filter(({ start }) => start >= this.#clearedAt)
      .slice(-MAX_ROWS);
  }
}
