import { API_URL } from '#resources/config';

export const GITHUB_CACHE = 'tracker-github';

export function isGitHub(request: Request): boolean {
  return request.url.startsWith(`${API_URL}/`);
}

/** Answers a GET for GitHub. */
export async function answerGitHub(event: FetchEvent): Promise<Response> {
  const { request } = event;
  // TODO (lesson 8): answer a request for the saved copy here.

  // TODO: keep a copy of each good answer.
  return fetch(request);
}
