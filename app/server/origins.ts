import { refuseBlockedPort } from './http/ports.ts';
import { Site } from './http/site.ts';

export const DEFAULT_PORT = 4001;

/** In port order. Storage belongs to an origin, so a new part goes at the end. */
export const PARTS = [
  'guide',
  'preview',
  'checks',
  'tracker',
  'previewApi',
  'checksApi',
  'trackerApi',
  'demoPlain',
  'demoWorker',
  'demoApi',
  'checks2',
  'checks2Api',
  'checks3',
  'checks3Api',
  'slides',
  'slidesApi',
] as const;

export type Sites = Record<(typeof PARTS)[number], Site>;

/** Listens for every part, or for none. `ports` is a list, the first of a run, or 0 for any. */
export async function listenAll(ports: number | number[]): Promise<Sites> {
  const wanted = Array.isArray(ports) ? ports : PARTS.map((_, index) => ports && ports + index);
  wanted.forEach(refuseBlockedPort);
  const sites: Partial<Sites> = {};
  try {
    for (const [index, part] of PARTS.entries()) sites[part] = await Site.listen(wanted[index]);
    return sites as Sites;
  } catch (error) {
    await closeAll(sites);
    throw error;
  }
}

export async function closeAll(sites: Partial<Sites>): Promise<void> {
  await Promise.all(Object.values(sites).map((site) => site.close()));
}
