import { RELEASE_META } from '../../shared/lab-protocol.ts';
import type { LearnerApp } from '../build/learner-app.ts';
import { contentHash, type Files } from '../files.ts';
import { labScript } from './lab-build.ts';

export const WORKER_FILE = 'sw.js';

export interface Probes {
  page: string;
  worker: string;
}

export async function buildProbes(): Promise<Probes> {
  const [page, worker] = await Promise.all([
    labScript('inspector/in-app/page.ts'),
    labScript('inspector/in-app/worker.ts'),
  ]);
  return { page, worker };
}

/**
 * The app's files with the probes inside, so that they cost no request. The same build always
 * gives the same bytes. `base` is the URL of the app's folder.
 */
export function addProbes(app: LearnerApp, probes: Probes, base: string, release: number): Files {
  const files = new Map(app.files);
  for (const [path, content] of app.files) {
    if (path.endsWith('.html')) {
      const page = probedPage(content.toString(), probes.page, path === 'index.html' ? release : 1);
      files.set(path, Buffer.from(page));
    } else if (app.maps.has(path)) {
      const probe = path === WORKER_FILE ? `${probes.worker}\n` : '';
      // A cache can hold a script long after its build, so stack traces say which build it was.
      const name = `//# sourceURL=${base}${path}?build=${contentHash(content)}`;
      files.set(path, Buffer.from(`${probe}${content.toString()}\n${name}\n`));
    }
  }
  return files;
}

/** The probe goes ahead of every script, and adds no line, so that line numbers stay true. */
function probedPage(html: string, probe: string, release: number): string {
  const [opening = ''] =
    /^(?:\s|<!--.*?-->|<!doctype[^>]*>|<html\b[^>]*>|<head\b[^>]*>)*/is.exec(html) ?? [];
  const mark = release > 1 ? `<meta name="${RELEASE_META}" content="${release}">` : '';
  const script = `<script data-probe>${probe}//# sourceURL=codelab-probe.js</script>`;
  return opening + mark + script + html.slice(opening.length);
}
