// The simulations pass Float64Arrays. A loop that also sees other kinds of array runs several times slower, so they have their own.

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  if (values instanceof Float64Array) for (let i = 0; i < values.length; i++) total += values[i];
  else for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** Sample variance, with n − 1 in the denominator. */
export function variance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return squares / (values.length - 1);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  if (a instanceof Float64Array && b instanceof Float64Array)
    for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  else for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Each value less the one before it. */
export function differences(values: ArrayLike<number>): number[] {
  return Array.from({ length: Math.max(0, values.length - 1) }, (_, i) => values[i + 1] - values[i]);
}

/** Each value plus all that follow it. */
export function tailSums(values: ArrayLike<number>): number[] {
  const sums = new Array<number>(values.length);
  for (let i = values.length - 1, total = 0; i >= 0; i--) sums[i] = total += values[i];
  return sums;
}
