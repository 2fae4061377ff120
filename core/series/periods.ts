import { range } from '../basics/collections.ts';
import { byKey, keyId, singleYear, type SeriesKey } from '../basics/keys.ts';

/** Finds the series that make up a period: the one given for it, or one for each of its years. */
export class SeriesIndex<S extends SeriesKey> {
  private readonly byId: Map<string, S>;

  constructor(series: readonly S[]) {
    this.byId = new Map(series.map((one) => [keyId(one), one]));
  }

  get(key: SeriesKey): S | undefined {
    return this.byId.get(keyId(key));
  }

  /** Empty when the data do not cover the whole period. */
  partsOf(key: SeriesKey): S[] {
    const own = this.get(key);
    if (own) return [own];
    const years = range(key.period.first, key.period.last).map((year) =>
      this.get({ ...key, period: singleYear(year) }),
    );
    return years.every((series) => series !== undefined) ? years : [];
  }
}

/** The periods that the series could serve: their own or, when years are pooled, those that begin with them. */
export function candidateKeys(series: readonly SeriesKey[], poolYears = 1): SeriesKey[] {
  const keys = series.map(({ population, sex, period }) => ({
    population,
    sex,
    period:
      period.first === period.last ? { first: period.first, last: period.first + poolYears - 1 } : period,
  }));
  return [...new Map(keys.map((key) => [keyId(key), key])).values()].sort(byKey);
}
