import { FeedListing } from '../store/feed-listing.ts';
import { KeptListing } from '../store/kept-listing.ts';
import { keptNames } from '../store/kept-repos.ts';
import { sameRepo } from '../issues/kept/repo-name.ts';
import { sameSearch, type Listing } from '../store/listing.ts';
import { perReader, type Reader } from '../store/reader.ts';
import { listHash, searchOf, type ListRoute } from './route.ts';

interface LastList {
  key?: string;
  listing?: Listing;
  route?: ListRoute | undefined;
  /** The address of the issue that was opened from it. */
  openedHash?: string | undefined;
}

/** The last list outlives its view, so that coming back from an issue finds it as it was left. */
export const lastList = perReader((): LastList => ({}));

export function listingFor(reader: Reader, route: ListRoute): Listing {
  const { source } = route;
  const kept = keptNames(reader).value;
  const keptRepo = kept.find((name) => 'repo' in source && sameRepo(name, source.repo));
  const address = listHash({ source });
  const key = keptRepo ? `${address} ${keptRepo}` : address;
  const last = lastList(reader);
  if (!last.listing || last.key !== key) {
    const shown = last.key === address ? last.listing?.state.value : null;
    last.listing?.close();
    last.listing = keptRepo ? new KeptListing(reader, keptRepo) : new FeedListing(reader, source);
    // When a first copy becomes whole, GitHub's rows stay on screen until the copy's are read.
    if (shown) last.listing.state.value = shown;
    last.key = key;
    last.route = last.openedHash = undefined;
  }
  const search = searchOf(route);
  if (!last.route || !sameSearch(searchOf(last.route), search)) last.listing.search(search);
  last.route = route;
  return last.listing;
}
