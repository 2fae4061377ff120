import { SvelteMap } from 'svelte/reactivity';
import { range } from '../../core/basics/collections.ts';
import { showError } from '../state/toasts.svelte.ts';
import type { RowSource } from './types.ts';

const PAGE_ROWS = 200;
const MOST_PAGES = 50;

/** The rows of a long table, fetched a page at a time as they come into view. */
export class RowPages {
  private readonly source: RowSource;
  /** A page on its way is empty. */
  private readonly pages = new SvelteMap<number, string[][]>();
  /** The length of the longest text seen in each column. */
  lengths = $state.raw<number[]>([]);

  constructor(source: RowSource) {
    this.source = source;
  }

  row(index: number): string[] | undefined {
    return this.pages.get(Math.floor(index / PAGE_ROWS))?.[index % PAGE_ROWS];
  }

  request(first: number, last: number): void {
    for (const page of range(Math.floor(first / PAGE_ROWS), Math.floor(last / PAGE_ROWS))) {
      if (!this.pages.has(page)) this.load(page).catch(showError);
    }
  }

  private async load(page: number): Promise<void> {
    const [oldest] = this.pages.keys();
    if (this.pages.size >= MOST_PAGES) this.pages.delete(oldest);
    this.pages.set(page, []);
    const rows = await this.source(page * PAGE_ROWS, PAGE_ROWS);
    this.pages.set(page, rows);
    this.lengths = (rows[0] ?? this.lengths).map((_, column) =>
      Math.max(this.lengths[column] ?? 0, ...rows.map((row) => row[column]?.length ?? 0)),
    );
  }
}
