import { enlarged } from '../../basics/collections.ts';
import {
  numberText,
  parseNumber,
  provenMark,
  readsTwoWays,
  shortDecimal,
  type DecimalMark,
} from '../labels/number.ts';
import type { Value, Variable } from '../formats/packages/frame.ts';
import { roomFor } from '../room.ts';
import type { PlainColumn, Sink } from './formats/record-file.ts';
import { isNoAnswer } from './no-answer.ts';
import { isMissingValue } from './values.ts';

const [ZERO, POINT] = [48, 46];
const LONG_DECIMAL = /^\d+\.\d{4,}$/;
const SLOTS = 1 << 16;
const MOST_KEY_DIGITS = 9;

/** Collects a variable as codes of its distinct values, blank included. */
export class CodeSink implements Sink {
  readonly labels: string[] = [];
  private codes: Int32Array;
  private length = 0;
  private readonly known = new Map<Value, number>();
  /** By hash, the code last seen there. Most cells repeat, and are found without making a string of them. */
  private readonly recent = new Int32Array(SLOTS);
  /** The key of the whole number whose code that is, or 0. */
  private readonly keys = new Int32Array(SLOTS);

  constructor(expectedRecords: number) {
    this.codes = new Int32Array(roomFor(expectedRecords));
  }

  add(value: Value): void {
    this.push(this.codeOf(value));
  }

  addCells({ text, bounds, first, step, count }: PlainColumn): void {
    if (this.length + count > this.codes.length) this.codes = enlarged(this.codes, this.length + count);
    const { codes, recent, keys, length } = this;
    for (let cell = 0, at = first; cell < count; cell++, at += step) {
      const start = bounds[at];
      const end = bounds[at + 1];
      // Behind a leading 1, the digits of a short whole number are a key that no other text has.
      let key = end - start <= MOST_KEY_DIGITS ? 1 : 0;
      for (let i = start; i < end && key > 0; i++) {
        const digit = text.charCodeAt(i) - ZERO;
        key = digit >= 0 && digit <= 9 ? 10 * key + digit : 0;
      }
      const slot = key & (SLOTS - 1);
      if (key > 0 && keys[slot] !== key) {
        keys[slot] = key;
        recent[slot] = this.codeOf(text.slice(start, end));
      }
      codes[length + cell] = key > 0 ? recent[slot] : this.codeOfPart(text, start, end);
    }
    this.length += count;
  }

  private codeOfPart(text: string, start: number, end: number): number {
    let slot = 0;
    for (let i = start; i < end; i++) slot = (10 * slot + text.charCodeAt(i)) & (SLOTS - 1);
    const label = this.labels[this.recent[slot]] ?? '\0';
    let isSame = label.length === end - start;
    for (let i = start; isSame && i < end; i++) isSame = label.charCodeAt(i - start) === text.charCodeAt(i);
    if (!isSame) {
      this.keys[slot] = 0;
      this.recent[slot] = this.codeOf(text.slice(start, end));
    }
    return this.recent[slot];
  }

  private push(code: number): void {
    if (this.length === this.codes.length) this.codes = enlarged(this.codes, this.length);
    this.codes[this.length++] = code;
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

function hasPoint(text: string, start: number, end: number): boolean {
  for (let i = start; i < end; i++) if (text.charCodeAt(i) === POINT) return true;
  return false;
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
  private isPointProven = false;
  private values: Float64Array;
  private length = 0;
  private readonly variable: Variable;
  private readonly codes: ReadonlyMap<string, unknown>;

  /** `codes` holds texts that the mapping declares missing, in lower case. */
  constructor(variable: Variable, codes: ReadonlyMap<string, unknown>, expectedRecords: number) {
    this.values = new Float64Array(roomFor(expectedRecords));
    this.variable = variable;
    this.codes = codes;
  }

  add(value: Value): void {
    if (this.variable.isMissingCode?.(value)) this.push(NaN);
    else this.push(typeof value === 'number' ? value : this.parse(value, 0, value.length));
  }

  addCells({ text, bounds, first, step, count }: PlainColumn): void {
    for (let at = first; at < count * step; at += step)
      this.push(this.parse(text, bounds[at], bounds[at + 1]));
  }

  private push(value: number): void {
    if (this.length === this.values.length) this.values = enlarged(this.values, this.length);
    this.values[this.length++] = value;
  }

  private parse(text: string, start: number, end: number): number {
    const value = shortDecimal(text, start, end);
    if (Number.isNaN(value)) return this.parseAny(text.slice(start, end));
    const hasThreeDecimals = end - start > 4 && text.charCodeAt(end - 4) === POINT;
    if (hasThreeDecimals && readsTwoWays(text.slice(start, end))) this.doubt('.', text.slice(start, end));
    else if (!this.isPointProven && hasPoint(text, start, end)) this.prove('.', text.slice(start, end));
    return value;
  }

  private parseAny(cell: string): number {
    const text = cell.trim();
    // R writes 15 significant digits, which is too many for the quick route.
    if (LONG_DECIMAL.test(text) && this.isPointProven) return Number(text);
    if (isMissingValue(this.variable, text) || this.codes.get(text.toLowerCase()) === null) return NaN;
    const { digits, percent, flags } = numberText(text);
    const written = digits.includes(',') ? ',' : '.';
    const proven = provenMark(digits);
    const value = percent || flags ? NaN : parseNumber(digits, proven ?? written);
    if (Number.isNaN(value) && isNoAnswer(text)) return NaN;
    if (Number.isNaN(value)) this.fault ??= { record: this.length, text };
    else if (readsTwoWays(digits)) this.doubt(written, text);
    else if (proven && !this.proofs.has(proven)) this.prove(proven, text);
    return value;
  }

  private prove(mark: DecimalMark, text: string): void {
    this.proofs.set(mark, { record: this.length, text });
    this.isPointProven ||= mark === '.';
  }

  private doubt(mark: DecimalMark, text: string): void {
    if (this.doubtful[mark].push(this.length) === 1) this.doubts.set(mark, { record: this.length, text });
  }

  finish(decimal: DecimalMark): Float64Array {
    for (const record of this.doubtful[decimal === '.' ? ',' : '.'])
      this.values[record] = Math.round(1000 * this.values[record]);
    return this.values.subarray(0, this.length);
  }
}
