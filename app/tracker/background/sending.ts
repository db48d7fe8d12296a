import type { AccountScope, App } from '../app.ts';
import { createGitHub } from '../github/client.ts';
import { onChange } from '../on-change.ts';
import { systemClock } from '../outbox/sending/clock.ts';
import { Sender } from '../outbox/sending/sender.ts';
import type { SharedOutbox } from '../outbox/shared-outbox.ts';

/** The outbox sends one write a second, and one refresh after the last is enough. */
const REFRESH_DELAY_MS = 3000;

/** Runs a sender for each account in turn, and wakes it whenever sending might work. */
export function keepSending(app: App): void {
  app.account.subscribe((account) => {
    void account.outbox.open().then((outbox) => {
      if (outbox && !account.ended.aborted) startSender(app, account, outbox);
    });
  });

  const sendNow = () => app.account.value.sender.value?.sendNow();
  onChange(app.connectivity.reconnections, sendNow);
  addEventListener('online', sendNow);
  addEventListener('focus', sendNow);
  document.addEventListener('visibilitychange', () => document.hidden || sendNow());
  addEventListener('beforeunload', (event) => {
    if (app.account.value.outbox.current.value?.hasUnstoredWork) event.preventDefault();
  });
}

function startSender(app: App, account: AccountScope, outbox: SharedOutbox): void {
  const { session, ended, reader, issues } = account;
  const sender = new Sender({
    outbox,
    signal: ended,
    clock: systemClock,
    github: createGitHub({ ...session, signal: ended }),
    onReceipt: (receipt) => ended.aborted || issues.kept.saveReceipt(receipt),
    exclusively: (work) => outbox.exclusively(work),
  });

  onChange(
    outbox.lastCommit,
    (commit) => {
      if (commit?.here && commit.of === 'user') sender.sendNow();
      else if (!commit?.here && commit?.of !== 'draft') sender.standBy();
    },
    ended,
  );
  onChange(
    sender.status,
    ({ kind }, previous) => {
      if (kind === 'retrying') {
        // Work is going to wait on this device, so ask the browser not to evict it.
        app.storage.askOnce();
        // If the connection was the cause, the page should say so at once.
        void app.connectivity.probe();
      }
      if (kind === 'unauthorized') reader.tokenRejected.value = true;
      else if (previous.kind === 'unauthorized') reader.tokenRejected.value = false;
    },
    ended,
  );
  let refresh: ReturnType<typeof setTimeout> | undefined;
  const refreshSoon = () => {
    clearTimeout(refresh);
    refresh = setTimeout(app.refreshEverything, REFRESH_DELAY_MS);
  };
  onChange(outbox.sentIds, refreshSoon, ended);

  account.sender.value = sender;
  sender.sendNow();
}
