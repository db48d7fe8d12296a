/** A post says only how many people reacted. Finding the user among them takes another request. */
import { parseReactions } from '../github/shapes.ts';
import { REACTIONS } from '../github/types.ts';
import type { Issue, IssueComment, Reaction, ReactionName } from '../github/types.ts';
import { postPath } from './cached/attachments.ts';
import { freshPages, savedPages } from './cached/pages.ts';
import type { Reader } from './cached/reader.ts';
import type { Dated } from './types.ts';

/** Five requests. A mark is not worth more of the user's quota than that. */
const MAX_LISTED = 500;

/** Calls `show` with what is saved, and again if the post's counts say that it is out of date. */
export async function findMyReactions(
  reader: Reader,
  issue: Issue,
  comment: IssueComment | undefined,
  show: (mine: Dated<ReactionName[]>) => void,
): Promise<void> {
  const { reactions: counts = {} } = comment ?? issue;
  const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
  const post = postPath(issue, comment);
  if (!reader.session.user || !post || total === 0) return;
  const path = `${post}/reactions?per_page=100`;
  const showMine = ({ data, savedAt }: Dated<Reaction[]>) => {
    const mine = data.filter(({ author }) => author?.id === reader.session.userId);
    show({ data: mine.map(({ name }) => name), savedAt });
  };

  const saved = await savedPages(reader, path, parseReactions);
  if (saved) showMine(saved);
  const savedCount = (wanted: string) => saved?.data.filter(({ name }) => name === wanted).length;
  const isCurrent = REACTIONS.every((name) => savedCount(name) === (counts[name] ?? 0));
  const isAffordable = total <= MAX_LISTED && reader.hasQuota();
  if (!isCurrent && isAffordable) showMine(await freshPages(reader, path, parseReactions));
}
