/** Among fewer values, a pivot is not worth choosing with care. */
const MANY = 600;

/**
 * Hoare's selection: afterwards `values[rank]` is in its sorted place, with nothing larger before it. As Floyd and
 * Rivest do, it takes the pivot from the same place in a sample, so that one pass leaves few values.
 */
function select(
  values: Float64Array | Float32Array,
  rank: number,
  left = 0,
  right = values.length - 1,
): void {
  while (left < right) {
    if (right - left > MANY) {
      const [size, place] = [(right - left) ** (2 / 3), (rank - left) / (right - left)];
      // The pivot errs towards the middle, which leaves the rank on the short side of it.
      const below = Math.floor(place * size + (0.5 - place) * Math.sqrt(size));
      select(values, rank, Math.max(left, rank - below), Math.min(right, rank - below + Math.ceil(size)));
    }
    const pivot = values[rank];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) left = i;
    if (rank < i) right = j;
  }
}

/** Hyndman and Fan's type 7 quantile, R's default, by selection. Reorders `values`. */
export function quantile(values: Float64Array | Float32Array, probability: number): number {
  const position = (values.length - 1) * probability;
  const rank = Math.floor(position);
  // Of the two values around the position, the inner is selected, and the outer sought in the short tail beyond it.
  const isLow = probability < 0.5 && position > rank;
  select(values, rank + Number(isLow));
  if (rank === position) return values[rank];
  let below = isLow ? -Infinity : values[rank];
  let above = isLow ? values[rank + 1] : Infinity;
  if (isLow) for (let i = 0; i <= rank; i++) below = values[i] > below ? values[i] : below;
  else for (let i = rank + 1; i < values.length; i++) above = values[i] < above ? values[i] : above;
  return below + (position - rank) * (above - below);
}

export interface Interval {
  lower: number;
  upper: number;
}

/** The equal-tailed interval that holds the share `level` of the draws. Reorders `draws`. */
export function centralInterval(draws: Float64Array | Float32Array, level: number): Interval {
  return { lower: quantile(draws, (1 - level) / 2), upper: quantile(draws, (1 + level) / 2) };
}

export function median(values: ArrayLike<number>): number {
  return quantile(new Float64Array(values), 0.5);
}
