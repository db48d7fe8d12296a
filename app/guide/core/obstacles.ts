export type Obstacle = 'insecure' | 'workers-blocked' | 'safari';

/** What keeps this browser from running service workers here, if anything does. */
export async function findObstacle(): Promise<Obstacle | undefined> {
  if (!isSecureContext) return 'insecure';
  try {
    // Throws where the API is missing, and rejects where site data is blocked.
    await navigator.serviceWorker.getRegistrations();
    // Safari keeps a frame's workers and storage apart from those of the same site in a tab.
    return navigator.vendor.startsWith('Apple') ? 'safari' : undefined;
  } catch {
    return 'workers-blocked';
  }
}
