import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { CacheEntry, RecordList } from '../../shared/lab-protocol.ts';
import { plural, shortUrl, size } from '../ui/format.ts';
import type { InspectedApp } from './inspected-app.ts';
import './storage-view.css';

export function storageView({ lab }: InspectedApp): TemplateResult {
  if (!lab.state.storage) return html`<p class="empty">Reading storage…</p>`;
  const { caches, stores, local } = lab.state.storage;
  if (caches.length + stores.length + local.length === 0) {
    return html`<p class="empty">
      Nothing is stored. Caches, IndexedDB and localStorage will show here as your app fills them.
    </p>`;
  }
  return html`<div class="storage">
    ${repeat(
      caches,
      ({ name }) => name,
      ({ name, entries }) => {
        const rows = repeat(
          entries,
          ({ url }) => url,
          (entry) => cacheEntry(entry, lab.origin),
        );
        return card('Cache', name, totals(entries), rows);
      },
    )}
    ${stores.map(({ name, note, records }) => card('IndexedDB', name, note, pairs(records)))}
    ${local.length ? card('localStorage', '', plural(local.length, 'key'), pairs(local)) : nothing}
  </div>`;
}

function totals(entries: CacheEntry[]): string {
  const bytes = size(entries.reduce((sum, entry) => sum + entry.bytes, 0));
  const isHidden = entries.some(({ type }) => type === 'opaque');
  return `${plural(entries.length, 'entry', 'entries')}, ${isHidden ? 'size unknown' : bytes}`;
}

function card(kind: string, name: string, note: string, content: unknown): TemplateResult {
  return html`<div class="store" role="group" aria-label=${`${kind} ${name}`.trim()}>
    <div class="store-head row wrap">
      <span class="badge ${{ Cache: 'ok', IndexedDB: 'info' }[kind] ?? ''}">${kind}</span>
      <b>${name}</b>
      <span class="muted">${note}</span>
    </div>
    ${content}
  </div>`;
}

function cacheEntry(entry: CacheEntry, origin: string): TemplateResult {
  const { url, status, type, bytes, stale, requestHeaders, responseHeaders, excerpt } = entry;
  const { redirectedTo } = entry;
  return html`<details>
    <summary class="row" title=${url}>
      <code>${shortUrl(url, origin)}</code>
      ${stale ? html`<span class="badge warn">out of date</span>` : nothing}
      ${redirectedTo ? html`<span class="badge">redirected</span>` : nothing}
      <span class=${status === 200 ? 'muted' : 'bad'}>${status || type}</span>
      <span class="number">${status ? size(bytes) : '–'}</span>
    </summary>
    ${redirectedTo ? pairs([['Redirected to', shortUrl(redirectedTo, origin)]]) : nothing}
    <b>Request headers</b> ${pairs(requestHeaders)} <b>Response headers</b>
    ${pairs(responseHeaders)}
    ${
      excerpt
        ? html`<b>Start of the body</b>
            <pre>${excerpt}</pre>`
        : nothing
    }
  </details>`;
}

function pairs(records: RecordList['records']): TemplateResult {
  if (records.length === 0) return html`<p class="muted">Empty</p>`;
  return html`<dl>
    ${records.map(
      ([key, value]) =>
        html`<dt>${key}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}
