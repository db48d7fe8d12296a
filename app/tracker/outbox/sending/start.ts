/** Runs a sender for the current outbox and token, and wakes it when the browser has news. */
import { session } from '../../account/session.ts';
import { createGitHub } from '../../github/client.ts';
import { onReconnect } from '../../offline/connectivity.ts';
import { reader } from '../../store/reader.ts';
import { Signal } from '../../store/signal.ts';
import { current, lastCommit, outboxName } from '../current.ts';
import { isUnsent } from '../entry.ts';
import { systemClock } from './clock.ts';
import { saveToKeptCopy } from './kept-copy.ts';
import { Sender } from './sender.ts';

export const sender = new Signal<Sender | undefined>(undefined);

let running: AbortController | undefined;
let askedToPersist = false;

export function startSending(): void {
  const sendNow = () => sender.value?.sendNow();
  session.subscribe(restart);
  current.subscribe(restart);
  lastCommit.subscribe((commit) => {
    if (commit?.here && commit.of === 'user') sendNow();
    else if (!commit?.here && commit?.of !== 'draft') sender.value?.standBy();
  });
  onReconnect(sendNow);
  addEventListener('online', sendNow);
  addEventListener('focus', sendNow);
  document.addEventListener('visibilitychange', () => document.hidden || sendNow());
  addEventListener('beforeunload', (event) => wouldLoseWork() && event.preventDefault());
  restart();
}

/** The user's own request, which alone gives a rejected token one more try. */
export function sendOnRequest(): void {
  if (sender.value?.status.value.kind !== 'unauthorized') return sender.value?.sendNow();
  reader.value.tokenRejected.value = false;
  restart();
}

function restart(): void {
  running?.abort();
  sender.value = undefined;
  const outbox = current.value;
  if (!outbox) return;

  const { signal } = (running = new AbortController());
  const lock = outboxName(session.value);
  const next = new Sender({
    outbox,
    signal,
    clock: systemClock,
    onReceipt: (receipt) => signal.aborted || saveToKeptCopy(receipt),
    github: createGitHub({ ...session.value, signal }),
    // A store in memory is this tab's alone, and a page that is not secure has no locks.
    exclusively: async (work) =>
      outbox.store.persistent && isSecureContext ? navigator.locks.request(lock, work) : work(),
  });
  next.status.subscribe(({ kind }) => {
    if (signal.aborted) return;
    if (kind === 'retrying') askToPersist();
    if (kind === 'unauthorized') reader.value.tokenRejected.value = true;
  });
  sender.value = next;
  next.sendNow();
}

/** Work is going to wait on this device, so ask the browser not to evict it. */
function askToPersist(): void {
  if (askedToPersist || !isSecureContext) return;
  askedToPersist = true;
  navigator.storage.persist().catch(() => undefined);
}

function wouldLoseWork(): boolean {
  if (!current.value) return false;
  const { store, entries, drafts } = current.value;
  const hasDrafts = drafts.all.value.length > 0;
  if (!store.persistent) return hasDrafts || entries.value.some(isUnsent);
  return hasDrafts && drafts.problem.value !== undefined;
}
