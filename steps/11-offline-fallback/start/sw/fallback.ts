/** Gives `answer`, or the offline page if a navigation gets none. */
export async function orOfflinePage(
  request: Request,
  answer: Promise<Response>,
): Promise<Response> {
  // TODO: catch the failure, and fall back to offline.html for a navigation.
  return answer;
}
