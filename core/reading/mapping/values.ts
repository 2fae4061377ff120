import { msg } from '../../basics/message.ts';
import { note, warning } from '../../basics/notices.ts';
import { COUNTS, rangeOf } from '../../dataset/fields.ts';
import {
  flagOfAbsence,
  isMissing,
  numberText,
  parseNumber,
  provenMark,
  readsTwoWays,
  shortDecimal,
  type DecimalMark,
} from '../labels/number.ts';
import { parseFlags } from '../labels/flags.ts';
import { entryOf } from '../../dataset/words.ts';
import { UNIT_LABELS, type Unit } from '../source.ts';
import { shown, type Findings } from './findings.ts';
import type { MappedTable } from './plan.ts';

const UNIT_POWERS: Record<Unit, number> = {
  one: 0,
  percent: -2,
  per1000: -3,
  per10000: -4,
  per100000: -5,
  thousands: 3,
  millions: 6,
};

/** Quantities of which a thousand or more is plausible, so that 2.840 may be 2840. */
const MAY_BE_LARGE = [...COUNTS, 'lx', 'Lx'];
const SMALL_WHOLE = /^\d{1,3}$/;
const PLAIN = /^\d{1,15}(?:\.\d+)?$/;

/** Moves the decimal point without the rounding error of a division. */
function scaled(value: number, power: number): number {
  if (power === 0) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + power}`);
}

/** Figures such as 2.840, which were read as decimals though nothing in the table shows its decimal mark. */
export interface TwoWays {
  /** The first such figure of each quantity that may run into thousands. */
  figures: Map<string, { digits: string; row: number }>;
  /** The quantities that have a figure of four digits or more without a separator. */
  ungrouped: Set<string>;
  /** Whether one of them ends in a zero, which a decimal has no need of. */
  isPadded: boolean;
}

/** A quantity's unit as a power of ten, its range, and a tally of its figures so far. */
interface Figures {
  quantity: string;
  power: number;
  least: number;
  most: number;
  all: number;
  aboveOne: number;
}

/** Reads the figures of one table, and learns from them which decimal mark it uses. */
export class ValueReader {
  /** The flags that followed the figure last read. */
  flags = '';
  /** The power of ten by which the current row says that its figures are multiplied. */
  multiplier = 0;
  mark: DecimalMark | undefined;
  private readonly doubts: TwoWays = { figures: new Map(), ungrouped: new Set(), isPadded: false };
  private guessedMarks = new Set<DecimalMark>();
  private sawDash = false;
  private sawDivided = false;
  private readonly quantities = new Map<string, Figures>();
  private readonly mapped: MappedTable;
  private readonly findings: Findings;

  constructor(mapped: MappedTable, findings: Findings) {
    this.mapped = mapped;
    this.findings = findings;
    this.mark = mapped.mapping.decimal;
  }

  /** NaN for a missing value, and for a faulty one, which is reported. */
  read(cell: string, quantity: string, row: number, column: number): number {
    const { codes } = this.mapped.mapping;
    const figures = this.quantities.get(quantity) ?? this.learn(quantity);
    this.flags = '';
    const code = codes && entryOf(codes[quantity] ?? codes.value, cell.trim());
    let power = this.powerOf(figures, row, column);
    if (code === null) return NaN;
    const text = code === undefined ? cell : String(code);

    let value = typeof code === 'number' ? code : this.plain(text);
    if (Number.isNaN(value)) {
      const { digits, percent, flags } = numberText(text);
      if (flags) this.flags = parseFlags(flags);
      if (percent) power = -2;
      this.sawDash ||= /^[-–—]$/.test(digits) && COUNTS.includes(quantity);
      if (isMissing(digits)) return NaN;
      value = this.parse(digits, quantity, row);
      // A figure may be displayed as if it were a label: "<5".
      if (Number.isNaN(value) && !percent) value = this.mapped.table.storedAt?.(row, column)?.value ?? NaN;
      if (Number.isNaN(value)) return this.unreadable(text, digits, row, column);
    }
    return this.checked(scaled(value, power) + 0, figures, row, column);
  }

  /** The value of a figure that needs no thought, or else NaN. */
  private plain(text: string): number {
    if (this.mark !== '.') return SMALL_WHOLE.test(text) ? Number(text) : NaN;
    const value = shortDecimal(text);
    return Number.isNaN(value) && PLAIN.test(text) ? Number(text) : value;
  }

  /** Thousands are applied once: not again after a row's multiplier, or to a number that is only displayed in them. */
  private powerOf({ quantity, power }: Figures, row: number, column: number): number {
    const multiplier = quantity === 'n' ? 0 : this.multiplier;
    if (power <= 0) return power + multiplier;
    const divided = this.mapped.table.storedAt?.(row, column)?.divided ?? 0;
    this.sawDivided ||= divided > 0;
    return multiplier > 0 ? multiplier : Math.max(0, power - divided);
  }

  private parse(digits: string, quantity: string, row: number): number {
    this.mark ??= provenMark(digits);
    if (this.mark) return parseNumber(digits, this.mark);
    if (!readsTwoWays(digits)) {
      if (/^\d{4,}$/.test(digits)) this.doubts.ungrouped.add(quantity);
      return parseNumber(digits, '.');
    }
    const mark = digits.includes('.') ? '.' : ',';
    this.guessedMarks.add(mark);
    this.doubts.isPadded ||= digits.endsWith('0');
    const { kind, mapping } = this.mapped;
    const mayBeLarge =
      MAY_BE_LARGE.includes(quantity) ||
      kind === 'covariate' ||
      mapping.units?.[quantity]?.startsWith('per10');
    if (mayBeLarge && !this.doubts.figures.has(quantity)) this.doubts.figures.set(quantity, { digits, row });
    return parseNumber(digits, mark);
  }

  private unreadable(cell: string, digits: string, row: number, column: number): number {
    const flag = flagOfAbsence(cell);
    if (flag === undefined) return this.fault(row, column, () => this.notANumber(cell, digits));
    this.flags = flag;
    return NaN;
  }

  private notANumber(cell: string, digits: string): string {
    const name = this.mark === '.' ? 'point' : 'comma';
    return provenMark(digits)
      ? `${shown(cell.trim())} does not fit the table's decimal ${name}. Write all its numbers one way.`
      : `${shown(cell.trim())} is not a number. Correct it, or leave the cell empty if the value is missing.`;
  }

  private learn(quantity: string): Figures {
    const { kind, mapping } = this.mapped;
    const [least, most] = rangeOf(kind, quantity);
    const power = UNIT_POWERS[mapping.units?.[quantity] ?? 'one'];
    const figures = { quantity, power, least, most, all: 0, aboveOne: 0 };
    this.quantities.set(quantity, figures);
    return figures;
  }

  private checked(value: number, figures: Figures, row: number, column: number): number {
    const { quantity, least, most } = figures;
    if (value < least)
      return this.outOfRange(value, quantity, 'cannot be negative. Correct it.', row, column);
    figures.all++;
    if (value > 1) figures.aboveOne++;
    if (value <= most) return value;
    const remedy = `cannot exceed ${most}. Correct it, or set the column's unit.`;
    return this.outOfRange(value, quantity, remedy, row, column);
  }

  private outOfRange(value: number, quantity: string, rule: string, row: number, column: number): number {
    return this.fault(row, column, () => `${quantity} is ${value}, and ${rule}`);
  }

  private fault(row: number, column: number, describe: () => string): number {
    const { table, header } = this.mapped;
    this.findings.problem(() => ({
      file: table.file,
      sheet: table.sheet,
      row,
      column: header.names[column],
      message: describe(),
    }));
    return NaN;
  }

  /** Whether figures were read with one decimal mark before a later figure proved the other. */
  get guessedWrong(): boolean {
    return [...this.guessedMarks].some((mark) => this.mark !== undefined && mark !== this.mark);
  }

  /** Asks what the whole table has left open. */
  finish(): void {
    this.askUnits();
    const divided = msg(
      'Cells whose number format divides them by 1,000 hold the full figure, and are not multiplied again.',
    );
    if (this.sawDivided) this.findings.note(this.mapped.table.file, note('format-divides', divided));
    if (!this.sawDash) return;
    const { file } = this.mapped.table;
    const message = msg('A dash among the counts is read as missing, though some offices write it for zero.');
    this.findings.note(file, warning('dash-as-missing', 'tenths', message));
    const meaning = (value: number | null): { codes: Record<string, Record<string, number | null>> } => ({
      codes: { value: { '-': value, '–': value, '—': value } },
    });
    const answers = [
      { label: 'Missing', mapping: meaning(null) },
      { label: 'Zero', mapping: meaning(0) },
    ];
    this.findings.ask({ file, text: 'What does a dash among the counts mean?', answers, required: false });
  }

  get twoWays(): TwoWays | undefined {
    return this.mark || this.doubts.figures.size === 0 ? undefined : this.doubts;
  }

  private askUnits(): void {
    const { table, mapping } = this.mapped;
    for (const { quantity, most, all, aboveOne } of this.quantities.values()) {
      if (most !== 1 && quantity !== 'mx') continue;
      if (mapping.units?.[quantity] || aboveOne < Math.max(2, all / 4)) continue;
      const units: Unit[] = [
        'percent',
        'per1000',
        'per100000',
        ...(quantity === 'mx' ? ['one' as const] : []),
      ];
      const answers = units.map((unit) => ({
        label: UNIT_LABELS[unit],
        mapping: { units: { [quantity]: unit } },
      }));
      this.findings.ask({
        file: table.file,
        text: `Many values of ${quantity} exceed 1. In what unit are they?`,
        answers,
        required: true,
      });
    }
  }
}
