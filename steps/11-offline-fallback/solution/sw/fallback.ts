/** Gives `answer`, or the offline page if a navigation gets none. */
export async function orOfflinePage(
  request: Request,
  answer: Promise<Response>,
): Promise<Response> {
  try {
    return await answer;
  } catch (error) {
    if (request.mode !== 'navigate') throw error;
    const page = await caches.match('offline.html');
    // A new response, because a navigation refuses one that was redirected.
    return page ? new Response(page.body, page) : Response.error();
  }
}
