import type { Sighting } from '../probe/reports.ts';
import type { RequestRow } from '../../shared/lab-protocol.ts';
import { requestRows } from './request-rows.ts';

const MAX_ROWS = 200;
/** A row takes up to four sightings, and the oldest rows must not lose some of theirs. */
const MAX_SIGHTINGS = MAX_ROWS * 5;

export class RequestLog {
  readonly #sightings = new Map<string, Sighting>();
  #rows: RequestRow[] | null = null;
  #watched: string[] = [];
  #clearedAt = 0;

  watch(origins: string[]): void {
    this.#watched = origins;
    this.#rows = null;
  }

  add(sighting: Sighting): void {
    const url = sighting.url.replace(/#.*/, '');
    // The tab's icon is the browser's business, and data: and blob: URLs are not requests at all.
    if (!url.startsWith('http') || url === `${location.origin}/favicon.ico`) return;
    this.#sightings.set(sighting.id, { ...sighting, url });
    const [oldest = ''] = this.#sightings.keys();
    if (this.#sightings.size > MAX_SIGHTINGS) this.#sightings.delete(oldest);
    this.#rows = null;
  }

  /** Ends what these witnesses were waiting for, since they are gone and cannot say so. */
  abandon(witnesses: Sighting['witness'][], before = Date.now()): void {
    for (const sighting of this.#sightings.values()) {
      if (sighting.end || sighting.start > before || !witnesses.includes(sighting.witness))
        continue;
      this.add({ ...sighting, end: before, failed: true });
    }
  }

  clear(): void {
    this.#clearedAt = Date.now();
  }

  /** Cleared rows too: an install's total must outlive them. */
  all(): RequestRow[] {
    return (this.#rows ??= requestRows([...this.#sightings.values()], this.#watched));
  }

  shown(): RequestRow[] {
    return this.all()
      .filter(({ start }) => start >= this.#clearedAt)
      .slice(-MAX_ROWS);
  }
}
