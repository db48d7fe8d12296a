import { API_URL } from '#resources/config';

export const GITHUB_CACHE = 'tracker-github';

export function isGitHub(request: Request): boolean {
  return request.url.startsWith(`${API_URL}/`);
}

/** Answers a GET for GitHub. */
export async function answerGitHub(event: FetchEvent): Promise<Response> {
  const { request } = event;
  const cache = await caches.open(GITHUB_CACHE);
  // TODO (lesson 8): answer a request for the saved copy here.

  const response = await fetch(request);
  if (response.ok) event.waitUntil(cache.put(request.url, response.clone()));
  return response;
}
