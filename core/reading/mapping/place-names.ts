import { groupBy } from '../../basics/collections.ts';
import { isAggregate, isCountry, populationNames } from '../../dataset/populations.ts';
import { uncluttered } from '../labels/clutter.ts';

/** Collects the names that a column gives to the populations' codes. */
export class PlaceNames {
  /** Of a place that was renamed, the last name is kept. */
  private readonly names = new Map<string, string>();
  private readonly renamed = new Set<string>();
  private readonly column: number;

  constructor(column: number) {
    this.column = column;
  }

  read(code: string, cells: readonly string[]): void {
    const [name, held] = [cells[this.column]?.trim(), this.names.get(code)];
    if (!name || name === held) return;
    if (held) this.renamed.add(code);
    this.names.set(code, name);
  }

  /** The label of each code. `countries` are the codes as they read without names. */
  labels(codes: readonly string[], countries: readonly string[]): string[] {
    if (this.renamed.size > Math.max(1, codes.length / 2)) return [...countries];
    const names = populationNames(
      codes.map((code) => uncluttered(this.names.get(code) ?? code)),
      false,
    );
    // BE is Belgium only if the names bear the codes out, or are in a script that Halecast cannot hold them against.
    const read = [...codes.keys()].filter((i) => countries[i] !== codes[i]);
    const borneOut = read.filter((i) => countries[i] === names[i] || !/[a-z]/i.test(names[i]));
    const areCountries = read.length > 0 && borneOut.length >= read.length / 2;
    const labels = codes.map((code, i) => {
      const isTelling = countries[i] !== code ? !isCountry(names[i]) : isAggregate(code);
      return areCountries && isTelling ? countries[i] : names[i];
    });
    const alike = groupBy(labels, (label) => label);
    return labels.map((label, i) => {
      const rest = codes[i].split(' + ').filter((part) => part !== this.names.get(codes[i]));
      return (alike.get(label)?.length ?? 0) > 1 ? `${label} (${rest.join(', ')})` : label;
    });
  }
}
