import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '../core/basics/errors.ts';
import { EXPORT_FORMATS, exportSettingsSchema, type ExportSettings } from '../core/publishing/settings.ts';
import { PAPERS } from '../core/publishing/layout.ts';
import type { Picks } from '../core/basics/keys.ts';
import { validate } from '../core/basics/validation.ts';

export interface OutputFlags {
  out?: string;
  table?: string;
  chart?: string;
  pick?: string[];
  paper?: string;
  detail?: boolean;
  separator?: string;
  decimal?: string;
}

export function withOutputFlags(command: Command): Command {
  return command
    .option('--table <id>', 'print this table as plain CSV at full precision, or write it to a .csv file')
    .option(
      '--out <file>',
      'write a .pdf, .xlsx, .csv, .svg or .png file, or every table into a folder that ends in /',
    )
    .option('--chart <id>', 'the chart for a .svg or .png file')
    .option('--pick <column=value...>', 'what the finding and the charts are about, such as sex=male')
    .addOption(new Option('--paper <size>', 'the paper of a PDF').choices(PAPERS))
    .option('--detail', 'print the long tables in a PDF too')
    .addOption(new Option('--separator <mark>', 'between the cells of a CSV file').choices([',', ';', 'tab']))
    .addOption(new Option('--decimal <mark>', 'the decimal mark of a CSV file').choices(['.', ',']));
}

export function isFolder(out: string): boolean {
  return /[/\\]$/.test(out) || (statSync(out, { throwIfNoEntry: false })?.isDirectory() ?? false);
}

/** The values stay text: the result says which of them are numbers. */
export function picksOf(pairs: string[] | undefined): Picks | undefined {
  const entries = pairs?.map((pair) => {
    const [, column, value] = /^([^=]+)=(.*)$/.exec(pair) ?? [];
    if (column === undefined)
      throw new InputError(`--pick ${pair}: write a column and a value, such as sex=male.`);
    return [column, value];
  });
  return entries && Object.fromEntries(entries);
}

export function settingsOf(
  out: string,
  { table, chart, pick, paper, detail, decimal, separator }: OutputFlags,
): ExportSettings {
  const format = isFolder(out)
    ? 'csv'
    : EXPORT_FORMATS.find((known) => `.${known}` === extname(out).toLowerCase());
  if (!format)
    throw new InputError(
      `--out ${out}: end the name in .pdf, .xlsx, .csv, .svg or .png, or in / for a folder of CSV files.`,
    );
  const between = separator === 'tab' ? '\t' : (separator ?? (decimal === ',' ? ';' : ','));
  return validate(
    exportSettingsSchema,
    { format, table, chart, picks: picksOf(pick), paper, detail, decimal, separator: between },
    '--out',
  );
}
