import { numberText, parseNumber, provenMark, readsTwoWays, type DecimalMark } from '../labels/number.ts';
import type { Sink, Value, Variable } from './formats/record-file.ts';
import { isMissingValue } from './values.ts';

const [ZERO, POINT] = [48, 46];
const SMALL_CODES = 1 << 16;

function doubled<T extends Int32Array | Float64Array>(values: T, make: new (length: number) => T): T {
  const larger = new make(2 * values.length);
  larger.set(values);
  return larger;
}

/** The value of up to five plain digits, or −1. Most cells are such, and an array finds them faster than a map. */
function smallCode(text: string): number {
  if (text.length === 0 || text.length > 5 || (text.length > 1 && text.charCodeAt(0) === ZERO)) return -1;
  let value = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value < SMALL_CODES ? value : -1;
}

/** Collects a variable as codes of its distinct values, blank included. */
export class CodeSink implements Sink {
  readonly labels: string[] = [];
  private codes = new Int32Array(1024);
  private length = 0;
  private readonly known = new Map<Value, number>();
  /** Each code plus 1, by value. */
  private readonly small = new Int32Array(SMALL_CODES);

  add(value: Value): void {
    if (this.length === this.codes.length) this.codes = doubled(this.codes, Int32Array);
    const small = typeof value === 'string' ? smallCode(value) : -1;
    this.codes[this.length++] =
      small < 0 ? this.codeOf(value) : (this.small[small] ||= this.codeOf(value) + 1) - 1;
  }

  private codeOf(value: Value): number {
    let code = this.known.get(value);
    if (code === undefined) {
      const label = Number.isNaN(value) ? '' : String(value).trim();
      code = label === value ? this.labels.push(label) - 1 : this.codeOf(label);
      this.known.set(value, code);
    }
    return code;
  }

  finish(): Int32Array {
    return this.codes.subarray(0, this.length);
  }
}

/** A cell, and the record that holds it. */
export interface Example {
  record: number;
  text: string;
}

/** Collects a variable as numbers. Whether 2.840 is 2840 shows only from other cells, so it is settled last. */
export class NumberSink implements Sink {
  /** The first cell that is no number. */
  fault?: Example;
  /** The first cell that proves each decimal mark. */
  readonly proofs = new Map<DecimalMark, Example>();
  /** The first cell that reads two ways, by the mark in it. */
  readonly doubts = new Map<DecimalMark, Example>();
  private readonly doubtful: Record<DecimalMark, number[]> = { '.': [], ',': [] };
  private values = new Float64Array(1024);
  private length = 0;
  private readonly variable: Variable;
  private readonly codes: ReadonlyMap<string, unknown>;

  /** `codes` holds texts that the mapping declares missing, in lower case. */
  constructor(variable: Variable, codes: ReadonlyMap<string, unknown>) {
    this.variable = variable;
    this.codes = codes;
  }

  add(value: Value): void {
    if (this.length === this.values.length) this.values = doubled(this.values, Float64Array);
    const number = typeof value === 'number' ? value : this.parse(value);
    this.values[this.length++] = this.variable.isMissingCode?.(value) ? NaN : number;
  }

  /** Up to 15 digits and a point divide exactly as the general route would read them, and many times faster. */
  private parse(text: string): number {
    let [digits, scale] = [0, 0];
    if (text.length === 0 || text.length > 15) return this.parseAny(text);
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code === POINT && scale === 0 && i > 0) scale = 1;
      else if (code < ZERO || code > ZERO + 9) return this.parseAny(text);
      else {
        digits = 10 * digits + code - ZERO;
        scale *= 10;
      }
    }
    if (scale === 0) return digits;
    if (scale === 1000 && readsTwoWays(text)) this.doubt('.', text);
    else if (!this.proofs.has('.')) this.proofs.set('.', { record: this.length, text });
    return digits / scale;
  }

  private parseAny(cell: string): number {
    const text = cell.trim();
    if (isMissingValue(this.variable, text) || this.codes.get(text.toLowerCase()) === null) return NaN;
    const { digits, percent, flags } = numberText(text);
    const written = digits.includes(',') ? ',' : '.';
    const proven = provenMark(digits);
    const value = percent || flags ? NaN : parseNumber(digits, proven ?? written);
    if (Number.isNaN(value)) this.fault ??= { record: this.length, text };
    else if (readsTwoWays(digits)) this.doubt(written, text);
    else if (proven && !this.proofs.has(proven)) this.proofs.set(proven, { record: this.length, text });
    return value;
  }

  private doubt(mark: DecimalMark, text: string): void {
    if (this.doubtful[mark].push(this.length) === 1) this.doubts.set(mark, { record: this.length, text });
  }

  finish(decimal: DecimalMark): Float64Array {
    for (const record of this.doubtful[decimal === '.' ? ',' : '.'])
      this.values[record] = Math.round(1000 * this.values[record]);
    return this.values.slice(0, this.length);
  }
}
