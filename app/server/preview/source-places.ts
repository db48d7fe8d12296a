import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { APP_PATH, type SourcePlace } from '../../shared/lab-protocol.ts';
import type { LearnerApp } from '../build/learner-app.ts';
import { contentHash } from '../files.ts';
import { WORKER_FILE } from './add-probes.ts';

const KEPT_MAPS = 60;
const FRAME = new RegExp(`//[^/\\s]+${APP_PATH}([^\\s?#:]*)(\\S*?):(\\d+):(\\d+)`, 'g');

/** Finds the learner's own line in a stack trace, also for a script of an earlier build. */
export class SourcePlaces {
  /** By the hash of the script, and parsed when first needed. */
  readonly #maps = new Map<string, Buffer | TraceMap>();
  #latest = new Map<string, string>();

  add({ files, maps }: Pick<LearnerApp, 'files' | 'maps'>): void {
    this.#latest = new Map();
    for (const [path, map] of maps) {
      const build = contentHash(files.get(path) ?? '');
      this.#latest.set(path, build);
      this.#maps.delete(build);
      this.#maps.set(build, map);
    }
    for (const build of [...this.#maps.keys()].slice(0, -KEPT_MAPS)) this.#maps.delete(build);
  }

  locate(stack: string): SourcePlace | undefined {
    for (const [, path = '', query = '', line, column] of stack.matchAll(FRAME)) {
      const build = /build=(\w+)/.exec(query)?.[1] ?? this.#latest.get(path);
      const served = { line: Number(line), column: Number(column) };
      if (!build) {
        const file = path.replace(/(^|\/)$/, '$1index.html');
        return { file, ...served, outdated: false };
      }
      // The worker's first line is the probe.
      if (path === WORKER_FILE) served.line--;
      const place = this.#original(build, served.line, served.column);
      if (place) return { ...place, outdated: build !== this.#latest.get(path) };
    }
    return undefined;
  }

  #original(build: string, line: number, column: number): Omit<SourcePlace, 'outdated'> | null {
    const kept = this.#maps.get(build);
    if (!kept || line < 1 || column < 1) return null;
    const map = kept instanceof TraceMap ? kept : new TraceMap(kept.toString());
    this.#maps.set(build, map);
    const found = originalPositionFor(map, { line, column: column - 1 });
    const isLibrary = /^\.\.\/|node_modules\//.test(found.source ?? '');
    if (found.source === null || isLibrary) return null;
    return { file: found.source, line: found.line, column: found.column + 1 };
  }
}
