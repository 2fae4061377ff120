import { relabel } from './columns.ts';
import { labelsOf, type Dataset } from './dataset.ts';
import { populationName } from './populations.ts';

function renamed<D extends Dataset>(dataset: D, rename: (label: string) => string | undefined): D {
  const labels = labelsOf(dataset, 'population');
  const held = new Set(labels);
  const changes = new Map<string, string>();
  for (const label of labels) {
    const name = rename(label);
    // Two populations never become one.
    if (name === undefined || held.has(name)) continue;
    held.add(name);
    changes.set(label, name);
  }
  if (changes.size === 0) return dataset;
  const now = (label: string): string => changes.get(label) ?? label;
  const { columns } = relabel(dataset, 'population', labels.map(now));
  const populationCodes = dataset.populationCodes?.map(([code, name]) => [code, now(name)]);
  return { ...dataset, columns, ...(populationCodes && { populationCodes }) };
}

function codesByName({ populationCodes = [] }: Dataset): Map<string, string> {
  return new Map(populationCodes.map(([code, name]) => [name, code]));
}

/** A dataset's populations as they are named for the same codes elsewhere. */
function namedAs<D extends Dataset>(dataset: D, names: ReadonlyMap<string, string>): D {
  const shared = (dataset.populationCodes ?? []).filter(([code]) => names.has(code));
  // Where most names differ, the codes are of another system.
  const isOneSystem = shared.filter(([code, name]) => names.get(code) === name).length >= shared.length / 2;
  const codes = codesByName(dataset);
  return isOneSystem ? renamed(dataset, (label) => names.get(codes.get(label) ?? label)) : dataset;
}

/** The name for each code. Of two datasets that give one, the earlier counts. */
export function namesByCode(datasets: readonly Dataset[]): Map<string, string> {
  return new Map([...datasets].reverse().flatMap(({ populationCodes = [] }) => populationCodes));
}

/** Datasets that are used together, so that one with codes alone matches one with codes and names. */
export function withSharedNames<D extends Dataset>(datasets: readonly D[]): D[] {
  const names = namesByCode(datasets);
  return datasets.map((dataset) => (names.size > 0 ? namedAs(dataset, names) : dataset));
}

/**
 * An update under the labels of the stored series, which may be codes. A file of the same layout may also have
 * been stored under the countries for which its codes were once taken.
 */
export function namedAsStored(update: Dataset, stored: Dataset, isSameLayout: boolean): Dataset {
  const held = new Set(labelsOf(stored, 'population'));
  const named = namedAs(update, namesByCode([stored]));
  const codes = codesByName(named);
  return renamed(named, (label) => {
    const code = codes.get(label) ?? label;
    return [label, code, ...(isSameLayout ? [populationName(code)] : [])].find((own) => held.has(own));
  });
}
