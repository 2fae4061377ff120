import { msg } from '../../basics/message.ts';
import { note } from '../../basics/notices.ts';
import type { Dataset } from '../../dataset/dataset.ts';
import { keyFields } from '../../dataset/fields.ts';
import { isFootnote } from '../labels/clutter.ts';
import { isFigure, isNumber } from '../labels/number.ts';
import { splitFlags } from '../../dataset/kinds.ts';
import { parseYear } from '../labels/period.ts';
import { folded, isTotal } from '../../dataset/words.ts';
import { MAX_ROWS, tooManyRows } from '../../dataset/limits.ts';
import { parseFlags } from '../labels/flags.ts';
import { attributesOf, type Attributes } from './attributes.ts';
import { Draft, ORIGIN, originCode, type Growing, type GrowingText } from './draft.ts';
import { cited, shown, type Findings } from './findings.ts';
import { columnsNamed, filledWidth } from './header.ts';
import { LabelColumn } from './label-column.ts';
import { PlaceNames } from './place-names.ts';
import type { MappedTable, Plan, ValueGroup } from './plan.ts';
import { ValueReader } from './values.ts';

const MOST_FOOTNOTES = 40;

interface Filter {
  column: number;
  kept: Set<string>;
  verdicts: Map<string, boolean>;
  last: string;
}

/** What the plan, the last section or the current row gives for a field. */
interface CurrentLabel {
  text: string | undefined;
}

/** Where a group of figures goes in the draft. It is looked up once, and not for each row. */
interface Target extends Pick<ValueGroup, 'values'> {
  keys: { column: GrowingText; label: CurrentLabel }[];
  origins: Growing<Float64Array>;
}

/** Applies a plan to the rows of one table, in turn. */
export class RowReader {
  readonly values: ValueReader;
  readonly labelColumns: LabelColumn[];
  readonly placeNames?: PlaceNames;
  readonly footnotes: string[] = [];
  private readonly draft: Draft;
  private mayBeLegend = false;
  private followsGap = false;
  private readonly labels: Map<string, CurrentLabel>;
  private readonly flag: CurrentLabel;
  private readonly quantity: CurrentLabel;
  private readonly fromColumns: { column: LabelColumn; label: CurrentLabel }[];
  private targets?: Target[];
  private readonly filters: Filter[];
  private readonly valueColumns: number[];
  /** Pairs of columns under one name, as in tables set side by side, that must hold the same labels. */
  private readonly twins: [number, number][];
  private readonly attributes?: Attributes;
  private isMultiplied = false;
  private readonly headerRows: string[][];
  private readonly mapped: MappedTable;
  private readonly plan: Plan;
  private readonly findings: Findings;

  constructor(mapped: MappedTable, plan: Plan, findings: Findings) {
    const { table, header, mapping } = mapped;
    this.mapped = mapped;
    this.plan = plan;
    this.findings = findings;
    this.draft = new Draft(table.expectedRows * plan.groups.length);
    this.values = new ValueReader(mapped, findings);
    this.labels = new Map([...plan.fixed].map(([field, text]) => [field, { text }]));
    this.flag = this.labelOf('flag');
    this.quantity = this.labelOf('quantity');
    this.labelColumns = plan.labelColumns.map(({ reader, columns }) => new LabelColumn(reader, columns));
    this.fromColumns = this.labelColumns.map((column) => ({ column, label: this.labelOf(column.field) }));
    const flagColumn = this.labelColumns.find(({ field }) => field === 'flag');
    this.attributes = attributesOf(header.names, flagColumn?.columns ?? []);
    const { population, populationName } = mapping.columns ?? {};
    if (population && populationName)
      this.placeNames = new PlaceNames(columnsNamed(header, populationName)[0]);
    this.valueColumns = plan.groups.flatMap((group) => group.values.map(({ column }) => column));
    this.headerRows = table.head
      .slice(Math.max(0, header.row - (mapping.headerRows ?? 1)), header.row)
      .filter((cells) => cells.some(Boolean));
    this.filters = Object.entries(mapping.filter ?? {}).flatMap(([name, kept]) =>
      kept
        ? [
            {
              column: columnsNamed(header, name)[0],
              kept: new Set(kept.map((label) => folded(String(label)))),
              verdicts: new Map(),
              last: '',
            },
          ]
        : [],
    );
    const lowest = header.headings.map((cells) => cells.at(-1));
    this.twins = this.labelColumns.flatMap(({ field, columns: [own] }) =>
      [...lowest.keys()]
        .filter((other) => field !== 'flag' && other > own && lowest[own] && lowest[other] === lowest[own])
        .map((other): [number, number] => [own, other]),
    );
  }

  read(cells: string[], row: number): void {
    const fillDown = this.mapped.mapping.fillDown === true;
    const hasValues = this.valueColumns.some((column) => cells[column]?.trim());
    if (!hasValues || cells.length < 3) this.keepFootnote(cells);
    if (this.isBetweenData(cells, hasValues)) return;
    let isLeftOut = !this.passesFilters(cells, fillDown);
    let isReadable = true;
    for (const column of this.labelColumns) {
      column.read(cells, fillDown);
      isLeftOut ||= column.label === null;
      isReadable &&= column.label !== undefined || column.field === 'flag';
    }
    if (isLeftOut || this.attributes?.isDeletion(cells)) return;
    if (!isReadable) this.reportLabels(cells, row);
    else if ((hasValues || !fillDown) && this.isWhole(cells, row)) {
      for (const { column, label } of this.fromColumns) label.text = column.label ?? '';
      if (this.attributes) this.readMultiplier(this.attributes, cells, row);
      this.placeNames?.read(this.labelOf('population').text ?? '', cells);
      this.targets ??= this.plan.groups.map((group) => this.targetOf(group));
      for (const target of this.targets) this.add(target, cells, row);
    }
  }

  private keepFootnote(cells: readonly string[]): void {
    if (this.footnotes.length < MOST_FOOTNOTES && cells.some((cell) => cell.length > 25))
      this.footnotes.push(cells.join(' ').trim());
  }

  private readMultiplier({ power, column = 0 }: Attributes, cells: string[], row: number): void {
    const { table, header } = this.mapped;
    const own = power(cells);
    this.values.multiplier = own || 0;
    if (Number.isNaN(own)) {
      const message = `${shown(cells[column])} is not a multiplier. Write the power of ten, such as 3 for thousands.`;
      this.findings.problem(() => ({
        file: table.file,
        sheet: table.sheet,
        row,
        column: header.names[column],
        message,
      }));
    } else if (own !== 0 && !this.isMultiplied) {
      this.isMultiplied = true;
      const message = msg('Each figure is multiplied as the column {column} says.', {
        column: cited(header.names[column]),
      });
      this.findings.note(table.file, note('multiplier-applied', message));
    }
  }

  /** Sections, repeated headers, blank rows and notes. */
  private isBetweenData(cells: string[], hasValues: boolean): boolean {
    if (this.plan.sections.length > 0 && this.readSection(cells)) return true;
    if (this.headerRows.some((top) => top.every((cell, i) => cell === (cells[i] ?? '').trim()))) return true;
    const isPlain = hasValues && !this.mayBeLegend && !this.followsGap;
    if (isPlain && cells.length > 2) return false;
    const filled = cells.filter((cell) => cell.trim());
    if (isFootnote(filled, this.followsGap ? 2 : 4)) return true;
    this.followsGap = filled.length < 2;
    if (hasValues && !this.mayBeLegend) return false;
    const fewest = this.mapped.mapping.fillDown ? 1 : Math.min(2, this.labelColumns.length);
    const isNote = hasValues
      ? filled.length === 2 && !isFigure(filled[1])
      : filled.length < Math.max(1, fewest);
    // Any text passes for a place, so below a blank row "e, estimated" would pass for a row of data.
    this.mayBeLegend =
      (filled.length === 0 || (this.mayBeLegend && (isNote || !hasValues))) &&
      !this.labelColumns.some(({ field }) => ['sex', 'year', 'age'].includes(field));
    return isNote;
  }

  private reportLabels(cells: string[], row: number): void {
    // Without a figure, it is a footnote or a heading.
    if (!this.valueColumns.some((column) => isNumber(cells[column] ?? ''))) return;
    const unreadable = this.labelColumns.filter(
      ({ label, field }) => label === undefined && field !== 'flag',
    );
    if (unreadable.some(({ text }) => text === '') && isTotal(cells.find((cell) => cell.trim()) ?? '')) {
      this.findings.note(
        this.mapped.table.file,
        note('totals-left-out', msg('Rows of totals are left out.')),
      );
    } else for (const column of unreadable) column.report(this.mapped, row, this.findings);
  }

  private readSection(cells: string[]): boolean {
    if (this.valueColumns.some((column) => isFigure(cells[column] ?? '') && !parseYear(cells[column])))
      return false;
    const trimmed = cells.map((cell) => cell.trim());
    const found = this.plan.sections
      .map((reader) => ({ reader, label: reader.section(trimmed) }))
      .filter(({ label }) => label);
    // "Males" would also pass for a population, so a field with a vocabulary comes first.
    const best = found.find(({ reader }) => reader.hasRules) ?? found[0];
    if (best?.label) this.labelOf(best.reader.field).text = best.label;
    return best !== undefined;
  }

  private passesFilters(cells: string[], fillDown: boolean): boolean {
    let passes = true;
    for (const filter of this.filters) {
      filter.last = (cells[filter.column] ?? '').trim() || (fillDown ? filter.last : '');
      if (!filter.verdicts.has(filter.last))
        filter.verdicts.set(filter.last, filter.kept.has(folded(filter.last)));
      passes &&= filter.verdicts.get(filter.last) === true;
    }
    return passes;
  }

  /** A row with too many or too few cells has its values under the wrong headings. */
  private isWhole(cells: string[], row: number): boolean {
    const { table, header } = this.mapped;
    const width = header.names.length;
    let message: string | undefined;
    if (table.delimiter && cells.length > width && filledWidth(cells.map((cell) => cell.trim())) > width) {
      message = `the row has ${cells.length} cells, and the header ${width}. Put numbers with a comma in quotation marks, or remove the extra cells.`;
    } else if (
      table.delimiter &&
      cells.length < width &&
      this.valueColumns.some((column) => column >= cells.length)
    ) {
      message = `the row has ${cells.length} cells, and the header ${width}. Complete the row, or check that the file was not cut short.`;
    }
    for (const [own, other] of this.twins) {
      const [left, right] = [own, other].map((column) => (cells[column] ?? '').trim());
      if (right && left !== right)
        message = `the tables side by side are out of step: ${shown(left)} is beside ${shown(right)}. Line them up.`;
    }
    const lacking = this.plan.sections.find(({ field }) => this.labelOf(field).text === undefined);
    if (lacking)
      message = `no row above it gives the ${lacking.field}. Add one, or set the ${lacking.field} as a constant.`;
    if (message) this.findings.problem(() => ({ file: table.file, sheet: table.sheet, row, message }));
    return !message;
  }

  private labelOf(field: string): CurrentLabel {
    const label = this.labels.get(field) ?? { text: undefined };
    this.labels.set(field, label);
    return label;
  }

  private targetOf({ labels, values }: ValueGroup): Target {
    return {
      keys: keyFields(this.mapped.kind).map((field) => ({
        column: this.draft.text(field),
        label: labels.has(field) ? { text: labels.get(field) } : this.labelOf(field),
      })),
      values,
      origins: this.draft.number(ORIGIN),
    };
  }

  private add(target: Target, cells: string[], row: number): void {
    const { draft, values } = this;
    const at = draft.length++;
    if (at === MAX_ROWS) throw tooManyRows(this.mapped.table.file);
    for (const { column, label } of target.keys) column.set(at, label.text ?? '');
    let flags = this.flag.text ?? '';
    const marks = this.attributes?.flags(cells);
    if (marks) flags = splitFlags(`${flags} ${marks}`);
    for (const { column, quantity = this.quantity.text ?? '', flagColumn } of target.values) {
      draft.number(quantity).set(at, values.read(cells[column] ?? '', quantity, row, column));
      const own =
        flagColumn === undefined
          ? values.flags
          : `${values.flags} ${parseFlags((cells[flagColumn] ?? '').trim())}`;
      if (own) flags = splitFlags(`${flags} ${own}`);
    }
    if (flags) draft.text('flag').set(at, flags);
    target.origins.set(at, originCode(0, row, target.values[0].column));
  }

  dataset(): Dataset {
    return this.draft.dataset(this.mapped.kind);
  }
}
