import { groupBy, lastOf, unique } from './collections.ts';
import { parsePeriod, periodCell, SEXES } from './keys.ts';
import { allOf, msg, paragraph, placeHeading, runs, type Value, type Words } from './message.ts';
import type { Notice, Place } from './notices.ts';
import { ENGLISH, spell, type Wording } from './spelling.ts';

/** Characters. A longer list of cells is summarised. */
const LONGEST_LIST = 160;
const LONGEST_WITHOUT_SEXES = 280;
/** With more populations, the list is too long whatever their names. */
const MOST_POPULATIONS = 40;

function text(value: Value, wording: Wording): string {
  return spell({ msg: '{value}', values: { value } }, wording);
}

function yearsOf(cells: readonly Place[], wording: Wording): string {
  const periods = unique(cells.flatMap(({ period }) => (period ? [periodCell(period)] : [])));
  if (periods.every((period) => typeof period === 'number')) return text(runs(periods), wording);
  const spans = periods.map(parsePeriod).sort((a, b) => a.first - b.first);
  const isRolling = spans.every(
    ({ first, last }, t) => first === spans[0].first + t && last === spans[0].last + t,
  );
  if (spans.length < 3 || !isRolling) return text(allOf(periods), wording);
  return text(
    msg('{first} to {last}', { first: periodCell(spans[0]), last: periodCell(lastOf(spans)) }),
    wording,
  );
}

function sexesOf(cells: readonly Place[], wording: Wording): string {
  const sexes = SEXES.filter((sex) => cells.some((cell) => cell.sex === sex));
  return text(
    allOf(sexes.map((sex) => msg('{sex, select, female {female} male {male} other {total}}', { sex }))),
    wording,
  );
}

/** Populations with the same sexes and years are named together. */
function listCells(cells: readonly Place[], wording: Wording): string {
  const parts = [...groupBy(cells, ({ population }) => population)].flatMap(([population, own]) => {
    const sexes = [...groupBy(own, ({ sex }) => sex).values()];
    return [...groupBy(sexes, (ofSex) => yearsOf(ofSex, wording))].map(([years, alike]) => ({
      population,
      within: [sexesOf(alike.flat(), wording), years].filter(Boolean).join(', '),
    }));
  });
  const described = [...groupBy(parts, ({ within }) => within)].map(([within, alike]) => {
    const names = alike.map(({ population }) => wording.placeName?.(population) ?? population);
    return [text(allOf(names, names.length), wording), within]
      .filter(Boolean)
      .join(alike.length > 1 ? ': ' : ', ');
  });
  return described.join('; ');
}

function shortList(cells: readonly Place[], wording: Wording, longest = LONGEST_LIST): string | undefined {
  if (new Set(cells.map(({ population }) => population)).size > MOST_POPULATIONS) return undefined;
  const list = listCells(cells, wording);
  return list.length <= longest ? list : undefined;
}

/** Whether the notice's text only counts its cells, so that a table must list them. */
export function isSummarised({ cells = [] }: Notice): boolean {
  return shortList(cells, ENGLISH) === undefined;
}

/** The cells by name or, where that is too long, by number. `among` is how many populations the result has. */
export function spellCells(notice: Notice, wording: Wording = ENGLISH, among = 0): string {
  const { cells = [] } = notice;
  if (!isSummarised(notice)) return listCells(cells, wording);
  const count = new Set(cells.map(({ population }) => population)).size;
  const populations: Words =
    count === 1
      ? placeHeading(cells[0].population)
      : among > count
        ? msg('in {count, number} of {among, number} populations', { count, among })
        : msg('{count, plural, one {in # population} other {in # populations}}', { count });
  // Where the years differ between populations, which has which matters more than the sexes do.
  const byYear = shortList(
    cells.map(({ population, period }) => ({ population, period })),
    wording,
    LONGEST_WITHOUT_SEXES,
  );
  if (count > 1 && count !== among && byYear?.includes(';'))
    return `${spell(populations, wording)}: ${byYear}`;
  return [spell(populations, wording), yearsOf(cells, wording)].filter(Boolean).join(', ');
}

/** One line: the message, its remedy and its cells. */
export function spellNotice(notice: Notice, wording: Wording = ENGLISH, among = 0): string {
  const cells = spellCells(notice, wording, among);
  const said = spell(paragraph(notice.message, notice.remedy?.advice), wording);
  return cells ? `${said} [${cells}]` : said;
}
