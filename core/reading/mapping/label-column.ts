import { SEXES } from '../../basics/keys.ts';
import { allOf, msg } from '../../basics/message.ts';
import { note, warning } from '../../basics/notices.ts';
import type { Answer } from '../inspection.ts';
import { ageFromDate } from '../labels/age.ts';
import { cited, shown, type Findings } from './findings.ts';
import type { Label, LabelReader } from './labels.ts';
import type { MappedTable } from './plan.ts';

const EXAMPLES: Record<string, string> = {
  sex: 'a sex. Write female, male or total',
  year: 'a year. Write it as 2019 or 2018-2020',
  age: 'an age. Write it as 65, 65-69 or 85+',
};

/** A column of labels. Each distinct cell is read once, and reported once. */
export class LabelColumn {
  readonly field: string;
  readonly columns: number[];
  /** The cell of the current row, or the one that it repeats, and its label. */
  text = '';
  label: Label;
  private readonly reader: LabelReader;
  private readonly known = new Map<string, Label>();
  private readonly reported = new Set<string>();

  constructor(reader: LabelReader, columns: number[]) {
    this.reader = reader;
    this.field = reader.field;
    this.columns = columns;
    this.label = reader.leavesOutBlanks ? null : reader.cell('') || undefined;
  }

  read(cells: readonly string[], fillDown: boolean): void {
    const { columns } = this;
    const text =
      columns.length === 1
        ? (cells[columns[0]] ?? '').trim()
        : columns.map((column) => (cells[column] ?? '').trim()).join(' + ');
    if (text === this.text || (text === '' && fillDown && this.field !== 'flag')) return;
    this.text = text;
    this.label = this.known.get(text);
    if (this.label !== undefined || this.known.has(text)) return;
    const label = this.reader.cell(text);
    this.label = text === '' ? label || undefined : label;
    if (text === '' && this.reader.leavesOutBlanks) this.label = null;
    this.known.set(text, this.label);
  }

  /** Every label so far, also of rows that were left out. */
  get labels(): string[] {
    return [...this.known.values()].flatMap((label) => label ?? []);
  }

  /** Reports the current label, which could not be read. */
  report({ table, header }: MappedTable, row: number, findings: Findings): void {
    const { text, field } = this;
    if (text !== '' && this.reported.has(text)) return;
    this.reported.add(text);
    const message =
      text === ''
        ? `the ${field} is missing. Fill it in, or delete the row.`
        : `${shown(text)} is not ${EXAMPLES[field]}, or say in the mapping what it stands for.`;
    findings.problem(() => ({
      file: table.file,
      sheet: table.sheet,
      row,
      column: header.names[this.columns[0]],
      message,
    }));
    if ((text === '' && field !== 'sex') || this.reported.size > 5) return;
    const answer = (label: string, code: string | null): Answer => ({
      label,
      mapping: { codes: { [field]: { [text]: code } } },
    });
    const answers = [
      ...(field === 'sex' ? SEXES.map((sex) => answer(sex, sex)) : []),
      answer('Leave these rows out', null),
    ];
    findings.ask({
      file: table.file,
      text: text ? `What does the ${field} ${shown(text)} stand for?` : 'What does a blank sex stand for?',
      answers,
      required: true,
    });
  }

  /** Tells what was left out or repaired. */
  finish(file: string, findings: Findings): void {
    const texts = [...this.known.keys()];
    const left = texts
      .filter((text) => this.known.get(text) === null)
      .map((text) => (text ? cited(text) : msg('blank')));
    const leftOut = msg('Rows are left out where the {field} is {labels}.', {
      field: this.field,
      labels: allOf(left, 6),
    });
    if (left.length > 0) findings.note(file, note('rows-left-out', leftOut));
    const dates =
      this.field === 'age' ? texts.filter((text) => this.known.get(text) && ageFromDate(text)) : [];
    if (dates.length === 0) return;
    const repairs = dates.map((text) =>
      msg('{label} as {reading}', { label: cited(text), reading: this.known.get(text) ?? '' }),
    );
    const message = msg('A spreadsheet has turned age groups into dates. Halecast reads {repairs}.', {
      repairs: allOf(repairs),
    });
    findings.note(file, warning('ages-as-dates', 'years', message));
  }
}
