import type { Search } from '../../issues/types.ts';

/**
 * Says which element draws which issue. Within one search an issue keeps its element, and so the
 * focus. A new search takes over the elements that are there, which is quicker than making more.
 */
export class RowKeys {
  readonly #keys = new Map<number, number>();
  #search: Search | undefined;

  follow(search: Search): void {
    if (search !== this.#search) this.#keys.clear();
    this.#search = search;
  }

  readonly keyOf = ({ id }: { id: number }): number => {
    const key = this.#keys.get(id) ?? this.#keys.size;
    this.#keys.set(id, key);
    return key;
  };
}
