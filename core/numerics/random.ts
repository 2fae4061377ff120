/** MurmurHash3's finaliser, which spreads every input bit over the word. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

function hash(text: string, salt: number): number {
  let word = scramble(salt);
  for (let i = 0; i < text.length; i++) word = scramble(word + text.charCodeAt(i) + 0x9e3779b9);
  return word;
}

/**
 * Blackman and Vigna's xoshiro128**. A stream is named by the seed and by what it is for, such as
 * `new Random(seed, population, sex, resample)`, so that no figure depends on how work is shared out.
 * Stored results are verified against these streams: changing them changes every method's version.
 */
export class Random {
  private readonly state: Int32Array;
  private readonly pair = new Float64Array(2);
  private hasSpare = false;

  constructor(seed: number, ...stream: (string | number)[]) {
    const name = JSON.stringify([seed, ...stream]);
    this.state = Int32Array.from([1, 2, 3, 4], (salt) => hash(name, salt));
  }

  /** Uniform on (0, 1), in steps of 2⁻³². */
  uniform(): number {
    const state = this.state;
    const scaled = Math.imul(state[1], 5);
    const word = Math.imul((scaled << 7) | (scaled >>> 25), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return ((word >>> 0) + 0.5) / 2 ** 32;
  }

  /** A whole number from 0 to `count` − 1. */
  index(count: number): number {
    return (this.uniform() * count) >>> 0;
  }

  /** Standard normal. */
  normal(): number {
    this.hasSpare = !this.hasSpare;
    if (!this.hasSpare) return this.pair[1];
    this.drawPair(this.pair, 0);
    return this.pair[0];
  }

  /** The same as calling `normal` for each place, but quicker. */
  fillNormal(values: Float64Array): Float64Array {
    let at = 0;
    if (this.hasSpare && values.length > 0) values[at++] = this.normal();
    for (; at + 1 < values.length; at += 2) this.drawPair(values, at);
    if (at < values.length) values[at] = this.normal();
    return values;
  }

  /** Marsaglia's polar method. */
  private drawPair(into: Float64Array, at: number): void {
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radius = u * u + v * v;
      if (radius >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(radius)) / radius);
      into[at] = u * scale;
      into[at + 1] = v * scale;
      return;
    }
  }
}
