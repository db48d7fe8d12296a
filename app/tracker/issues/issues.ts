import { CachedStore } from './cached/cached-store.ts';
import type { Reader } from './cached/reader.ts';
import { IssueList } from './issue-list.ts';
import { IssueThread } from './issue-thread.ts';
import { KeptStore } from './kept/kept-store.ts';
import { Permissions } from './permissions.ts';
import type { Stores } from './stores.ts';
import type { IssueAddress, ListSource, Search } from './types.ts';

/**
 * The one way for a view to read issues. A list or a thread chooses between the two stores, and
 * applies the user's pending changes to what it finds.
 */
export class Issues implements Stores {
  readonly cached: CachedStore;
  readonly kept: KeptStore;
  readonly overlay: Stores['overlay'];
  readonly permissions = new Permissions(this);
  /** The last list outlives its view, so that coming back from an issue finds it as it was left. */
  lastList: IssueList | undefined;

  constructor(reader: Reader, overlay: Stores['overlay'], nextPaint: () => Promise<void>) {
    this.cached = new CachedStore(reader, nextPaint);
    this.kept = new KeptStore(reader.session, reader.ended);
    this.overlay = overlay;
  }

  list(source: ListSource, search: Search): IssueList {
    if (this.lastList && JSON.stringify(this.lastList.source) === JSON.stringify(source)) {
      this.lastList.search(search);
    } else {
      this.lastList?.close();
      this.lastList = new IssueList(this, source, search);
    }
    return this.lastList;
  }

  thread(address: IssueAddress): IssueThread {
    return new IssueThread(this, address);
  }
}
