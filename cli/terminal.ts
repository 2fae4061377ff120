import { spellNotice } from '../core/basics/notice-text.ts';
import type { Notice } from '../core/basics/notices.ts';
import type { Cell } from '../core/basics/keys.ts';
import type { CallOptions } from '../project/protocol.ts';
import { unlistedNotice, type ListedNotice } from '../core/report/shown.ts';

const CLEAR_LINE = '\r\u001b[K';
/** Without a terminal, a long job writes a line this often. */
const LOG_INTERVAL_MS = 2000;
const PREFIXES = { info: 'note', warning: 'warning', failure: 'left out' };

let lastLogged = Date.now();

/** Names come from files and projects of any origin, and must not steer the terminal. */
function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

/** To standard error, which keeps standard output for data. */
export function say(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${harmless(message)}\n`);
}

export function print(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  process.stdout.write(text);
}

/** Resolves once the reader has taken the piece, so that a long table does not pile up in memory. */
export function printPiece(piece: Uint8Array): Promise<void> {
  print('');
  return new Promise((resolve) => process.stdout.write(piece, () => resolve()));
}

export function printLines(...lines: string[]): void {
  print(`${harmless(lines.join('\n'))}\n`);
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value, null, 2)}\n`);
}

export function printColumns(headings: string[], rows: Cell[][]): void {
  const lines = [headings, ...rows].map((row) => row.map((cell) => String(cell ?? '').replaceAll('\n', ' ')));
  const widths = headings.map((_, c) => lines.reduce((widest, line) => Math.max(widest, line[c].length), 0));
  printLines(
    lines
      .map((line) =>
        line
          .map((text, c) => text.padEnd(widths[c]))
          .join('  ')
          .trimEnd(),
      )
      .join('\n'),
  );
}

export function sayNotices(notices: readonly (Notice | ListedNotice)[]): void {
  for (const notice of notices)
    say(`${PREFIXES[notice.level]}: ${spellNotice(unlistedNotice(notice)).replace(/\s*\n\s*/g, ' ')}`);
}

export const WITH_PROGRESS: CallOptions = {
  onProgress({ fraction, label }) {
    const text = `${label}: ${Math.round(100 * fraction)}%`;
    if (process.stderr.isTTY) process.stderr.write(`${CLEAR_LINE}${harmless(text)}`);
    else if (Date.now() - lastLogged > LOG_INTERVAL_MS) {
      lastLogged = Date.now();
      say(text);
    }
  },
};
