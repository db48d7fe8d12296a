import { html } from 'lit';
import { AppElement } from './element.ts';

export function bytesInWords(bytes: number): string {
  const units = ['kB', 'MB', 'GB', 'TB'];
  const step = Math.min(Math.max(Math.floor(Math.log10(bytes) / 3), 1), units.length);
  const amount = bytes / 1000 ** step;
  return `${amount.toFixed(amount < 10 && step > 1 ? 1 : 0)} ${units[step - 1]}`;
}

/** The browser's answer about persistent storage, and how much of its allowance is used. */
class StorageSummary extends AppElement {
  protected override firstUpdated(): void {
    void this.app.storage.measure();
  }

  protected override render(): unknown {
    const { storage } = this.app;
    const space = storage.estimate.value;
    if (!space) return html`This browser does not say how long it will keep this data.`;
    const { isPersistent, usage, quota } = space;
    const used =
      usage && quota ? `This site uses ${bytesInWords(usage)} of ${bytesInWords(quota)}.` : '';
    if (isPersistent)
      return `Storage is persistent: the browser will not clear it by itself. ${used}`;
    return html`Storage is not persistent: the browser may clear it if the disk runs low. Installing
      or bookmarking the app can change its mind. ${used}
      <button class="small" @click=${() => storage.askForPersistence()}>Ask the browser</button>`;
  }
}

customElements.define('storage-summary', StorageSummary);
