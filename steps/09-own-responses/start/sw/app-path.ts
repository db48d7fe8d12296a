declare const self: ServiceWorkerGlobalScope;

/**
 * The request's path inside the app's folder, without its query: 'blog/' or
 * 'style.css', and '' for the app's page. Undefined for any other place.
 */
export function appPath(request: Request): string | undefined {
  const { origin, pathname } = new URL(request.url);
  const url = origin + pathname;
  // This ends in a slash. A scope need not, and '/app' also covers '/app-old/'.
  const folder = new URL('./', self.location.href).href;
  return url.startsWith(folder) ? url.slice(folder.length) : undefined;
}
