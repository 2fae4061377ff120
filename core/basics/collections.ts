export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Distinct items in order of first appearance. */
export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** The whole numbers from `first` to `last`, both included. */
export function range(first: number, last: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i <= last - first; i++) numbers.push(first + i);
  return numbers;
}

/** 0, 1, 2 and so on, for as many rows as a dataset may have. */
export function positions(length: number): Int32Array<ArrayBuffer> {
  const numbers = new Int32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

export function lastOf<T>(items: ArrayLike<T>): T {
  return items[items.length - 1];
}

/** `make`, called once for the same arguments. They must be plain data, and of few values. */
export function remembered<Given extends unknown[], Made>(
  make: (...given: Given) => Made,
): (...given: Given) => Made {
  const made = new Map<string, Made>();
  return (...given) => {
    const key = JSON.stringify(given);
    if (!made.has(key)) made.set(key, make(...given));
    return made.get(key) as Made;
  };
}

/** `make`, called once for each text. It is quick enough to ask for every row. */
export function oncePerText<T>(make: (text: string) => T): (text: string) => T {
  const made = new Map<string, T>();
  return (text) => {
    let value = made.get(text);
    if (value === undefined) made.set(text, (value = make(text)));
    return value;
  };
}

/** `compute`, called once for each object, which must never change. */
export function oncePer<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}

/** Gives the same array while the same length is asked for, so that a thousand resamples need not each allocate one. */
export function workingSpace(): (length: number) => Float64Array {
  let space = new Float64Array(0);
  return (length) => (space.length === length ? space : (space = new Float64Array(length)));
}

/** A copy with room for `needed` values, and half as many again. */
export function enlarged<Values extends Int32Array | Float64Array>(values: Values, needed: number): Values {
  const larger = new (values.constructor as new (length: number) => Values)(Math.ceil(1.5 * needed));
  larger.set(values);
  return larger;
}
