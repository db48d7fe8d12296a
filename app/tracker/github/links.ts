/** The `rel="next"` URL of a Link header. Page URLs may hold a cursor, so never build your own. */
export function nextPageUrl(link: string | null | undefined): string | null {
  return link?.match(/<([^>]+)>;\s*rel="next"/)?.[1] ?? null;
}

/** GitHub's name for a comment's place on its issue's page. */
export function commentAnchor(id: number): string {
  return `issuecomment-${id}`;
}
