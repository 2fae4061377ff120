import { layoutSchema, type Layout } from '../../core/publishing/layout.ts';
import { quoted } from '../../core/basics/text.ts';
import { validate } from '../../core/basics/validation.ts';
import {
  definitionOf,
  entryOf,
  freeName,
  listEntries,
  newEntry,
  putEntry,
  storeDefinition,
  type Entry,
} from './entries.ts';
import { WORKING, type Store } from './store.ts';

export interface SavedReport {
  id: number;
  name: string;
  layout: Layout;
}

/** The layout is checked again on reading, as the project may come from someone else. */
export function savedReport(store: Store, entry: Entry): SavedReport {
  return {
    id: entry.id,
    name: entry.name,
    layout: validate(layoutSchema, definitionOf(store, entry), `report ${quoted(entry.name)}`),
  };
}

export function listReports(store: Store, version: number): SavedReport[] {
  return listEntries(store, version, 'report').map((entry) => savedReport(store, entry));
}

export function saveReport(
  store: Store,
  { id, name, layout }: Omit<SavedReport, 'id'> & { id?: number },
): SavedReport {
  return store.change(() => {
    const old = id === undefined ? newEntry(store, 'report', name) : entryOf(store, WORKING, id, 'report');
    const entry = {
      ...old,
      name: freeName(store, 'report', name, old.id),
      definitionId: storeDefinition(store, old, layout),
    };
    putEntry(store, entry);
    store.log(`${id === undefined ? 'Created' : 'Edited'} the report ${quoted(entry.name)}`);
    return { id: entry.id, name: entry.name, layout };
  });
}
