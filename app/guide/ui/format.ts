import { APP_PATH } from '../../shared/lab-protocol.ts';

export function size(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  if (bytes >= 1e6) return `${(bytes / 1e6).toFixed(1)} MB`;
  return `${(bytes / 1000).toFixed(bytes < 1e5 ? 1 : 0)} kB`;
}

export function duration(ms: number): string {
  return ms < 999.5 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** A URL as the app's code would write it. The other local host is GitHub, or a challenge's CDN. */
export function shortUrl(url: string, appOrigin: string): string {
  const folder = appOrigin + APP_PATH;
  if (url.startsWith(folder)) return url.slice(folder.length).replace(/^(?=\?|$)/, './');
  if (url.startsWith(`${appOrigin}/`)) return url.slice(appOrigin.length);
  return url
    .replace(/^http:\/\/localhost:\d+\/cdn\//, 'CDN ')
    .replace(/^http:\/\/localhost:\d+/, 'GitHub ')
    .replace(/^https?:\/\//, '');
}
